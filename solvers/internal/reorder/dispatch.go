package reorder

import (
	"iter"
	"math"

	"planbook/solvers"
	"planbook/solvers/internal/relax"
)

// dispatchOrders yields the orders of the rules that suit the objective, until stop says so.
func dispatchOrders(shop *Shop, stop func() bool) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if stop() {
			return
		}
		for _, rule := range newDispatcher(shop.Problem, shop.Blend).rules(shop.Objective) {
			if stop() || !yield(rule()) {
				return
			}
		}
	}
}

type dispatcher struct {
	tasks      []relax.Task
	byRelease  []int
	meanLength solvers.Time
}

func newDispatcher(p *solvers.Problem, blend relax.Blend) *dispatcher {
	d := &dispatcher{tasks: make([]relax.Task, len(p.Jobs))}
	for j := range p.Jobs {
		d.tasks[j] = blend.Task(&p.Jobs[j])
		d.meanLength += d.tasks[j].Length
	}
	d.meanLength /= solvers.Time(len(p.Jobs))
	d.byRelease = Sorted(len(p.Jobs), func(j int) solvers.Time { return p.Jobs[j].Release })
	return d
}

func (d *dispatcher) rules(objective solvers.Objective) []func() []int {
	earliestRelease := func() []int { return d.byRelease }
	earliestDue := func() []int { return Sorted(len(d.tasks), func(j int) solvers.Time { return d.tasks[j].Due }) }
	pressedWithin := func(notice solvers.Time) func() []int {
		return func() []int { return d.dispatch(notice) }
	}
	earliestDueAtHand, bestRatioAtHand := pressedWithin(noNotice), pressedWithin(always)
	switch objective {
	case solvers.TotalCompletion:
		return []func() []int{bestRatioAtHand}
	case solvers.MaxLateness:
		return []func() []int{earliestDue, earliestDueAtHand}
	case solvers.TotalTardiness:
		// The real machines lag behind the blend, by more in a longer table.
		rules := []func() []int{pressedWithin(0), earliestDueAtHand, earliestDue}
		for jobs := 2; jobs <= len(d.tasks)/4; jobs *= 4 {
			rules = append(rules, pressedWithin(solvers.Time(jobs)*d.meanLength))
		}
		return rules
	default:
		return []func() []int{earliestRelease}
	}
}

// Notices under which no job is ever pressed, and every job is from its release.
const (
	noNotice = -solvers.Never
	always   = solvers.Never
)

// dispatch takes next, of the jobs released, either the one due first or the pressed one with most
// weight for its length. A job is pressed once its slack is less than the notice. It takes the one
// that could be done on time soonest, for its weight: the modified due date rule.
func (d *dispatcher) dispatch(notice solvers.Time) []int {
	var (
		order         = make([]int, 0, len(d.tasks))
		coming        = d.byRelease
		calm, pressed relax.Queue
		now           solvers.Time
	)
	for len(order) < len(d.tasks) {
		if len(calm)+len(pressed) == 0 {
			now = max(now, d.tasks[coming[0]].Head)
		}
		for ; len(coming) > 0 && d.tasks[coming[0]].Head <= now; coming = coming[1:] {
			calm.Push(int64(d.tasks[coming[0]].Due), coming[0])
		}
		for len(calm) > 0 && d.slack(calm[0].Item, now) <= notice {
			j := calm.Pop()
			// The bits of floats from zero up sort as the floats do.
			pressed.Push(int64(math.Float64bits(d.perWeight(j, 0))), j)
		}
		next := &pressed
		if len(pressed) == 0 || len(calm) > 0 && d.perWeight(calm[0].Item, d.slack(calm[0].Item, now)-notice) < d.perWeight(pressed[0].Item, 0) {
			next = &calm
		}
		j := next.Pop()
		order, now = append(order, j), now+d.tasks[j].Length
	}
	return order
}

func (d *dispatcher) slack(j int, now solvers.Time) solvers.Time {
	return d.tasks[j].Due - d.tasks[j].Length - now
}

// perWeight is the job's length and a wait, divided by its weight.
func (d *dispatcher) perWeight(j int, wait solvers.Time) float64 {
	if d.tasks[j].Weight == 0 {
		return math.Inf(1)
	}
	return float64(d.tasks[j].Length+wait) / float64(d.tasks[j].Weight)
}
