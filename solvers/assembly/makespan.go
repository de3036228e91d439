package assembly

import (
	"slices"

	"planbook/solvers"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/feeders"
	"planbook/solvers/internal/reorder"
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

// shortening is the search for the least makespan of a table. Its bound holds with release dates
// too, and each order that it finds is offered to the shop that has them.
type shortening struct {
	*table
	meter *effort.Meter
	shop  *reorder.Shop
	best  reorder.Outcome // in the shop

	guide    []int        // the best of Johnson's orders
	makespan solvers.Time // the least found, without release dates
	bound    solvers.Time
}

// shorten applies the problem's method. Auto takes the steps of both named methods first, so it is
// never worse than either.
func shorten(meter *effort.Meter, shop *reorder.Shop, best reorder.Outcome) reorder.Outcome {
	t := newTable(shop.Problem)
	s := shortening{table: t, meter: meter, shop: shop, best: best, makespan: solvers.Never, bound: t.stationLoad}
	byMean := t.johnsonByMean()
	if shop.Method != methodVectorSum {
		s.offer(byMean)
	}
	s.guide = byMean
	mixed := s.boundByMixes()
	if shop.Method != methodJohnson && !s.proved() {
		s.offer(t.vectorSum(meter, byMean))
		s.narrow(t.vectorSumAllowance())
	}
	if shop.Method != methodJohnson && shop.Method != methodVectorSum && !s.proved() {
		s.guide = mixed
		s.offer(mixed)
		if !hasReleases(shop.Problem) {
			s.narrow(0)
		}
	}
	s.best.LowerBound = solvers.Cost(s.bound)
	return s.best
}

func (s *shortening) proved() bool { return s.best.Value <= solvers.Cost(s.bound) }

func (s *shortening) offer(order []int) {
	s.makespan = min(s.makespan, slices.Max(s.makespans(order)))
	s.best.Offer(s.shop, reorder.Plan{Order: order})
}

// narrow searches until the makespan is within the allowance of the bound. Near the optimum a
// target is hard to decide, so it closes in from both sides, with more work in each round.
func (s *shortening) narrow(allowance solvers.Time) {
	var search *targetSearch
	open := func() bool { return s.makespan-s.bound > allowance && !s.proved() && !s.meter.Over() }
	for work := int64(firstWork * s.jobs * s.feeders); open(); work *= 2 {
		if search == nil {
			search = newTargetSearch(s.table, s.guide)
		}
		for _, side := range []func() solvers.Time{
			func() solvers.Time { return s.bound + allowance },
			func() solvers.Time { return (s.bound + s.makespan - 1) / 2 },
			func() solvers.Time { return s.makespan - 1 },
		} {
			for open() && s.decide(search, side(), work) {
				if side() == s.bound+allowance {
					break
				}
			}
		}
	}
}

const firstWork = 64

// decide reports whether it could either meet the target or rule it out.
func (s *shortening) decide(search *targetSearch, target solvers.Time, work int64) bool {
	for _, ends := range []strategy{bothEnds, fromFront, fromBack} {
		part := s.meter.Part(work)
		order, next := search.run(part, target, ends)
		s.meter.Settle(part)
		switch {
		case order != nil:
			s.offer(order)
			return true
		case next > target:
			s.bound = next
			return true
		}
	}
	return false
}
