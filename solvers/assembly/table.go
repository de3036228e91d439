package assembly

import (
	"slices"

	"planbook/solvers"
	"planbook/solvers/internal/feeders"
)

// table is the shop's times alone, without release dates.
//
// Its formulas make a job of no assembly take its turn at the station too. That never shortens an
// order, and changes nothing once such jobs come last, so the optimum is the same.
type table struct {
	jobs, feeders int
	parts         []solvers.Time // by job, then by feeder
	assembly      []solvers.Time // by job
	loads         []solvers.Time // by feeder
	stationLoad   solvers.Time
	longest       solvers.Time // of all operations
}

func newTable(p *solvers.Problem) *table {
	t := &table{jobs: len(p.Jobs), feeders: max(1, p.Machines-1)}
	t.parts, t.assembly = make([]solvers.Time, t.jobs*t.feeders), make([]solvers.Time, t.jobs)
	t.loads = make([]solvers.Time, t.feeders)
	for j := range p.Jobs {
		for i, component := range feeders.Components(&p.Jobs[j]) {
			t.partsOf(j)[i] = component.Duration
			t.loads[i] += component.Duration
		}
		t.assembly[j] = feeders.Assembly(&p.Jobs[j])
		t.stationLoad += t.assembly[j]
	}
	t.longest = max(slices.Max(t.parts), slices.Max(t.assembly))
	return t
}

func (t *table) partsOf(job int) []solvers.Time { return t.parts[job*t.feeders:][:t.feeders] }

// makespans returns the makespan of the order with each feeder alone. The largest is the shop's.
func (t *table) makespans(order []int) []solvers.Time {
	made, spans := make([]solvers.Time, t.feeders), make([]solvers.Time, t.feeders)
	toAssemble := t.stationLoad
	for _, j := range order {
		for i, part := range t.partsOf(j) {
			made[i] += part
			spans[i] = max(spans[i], made[i]+toAssemble)
		}
		toAssemble -= t.assembly[j]
	}
	return spans
}
