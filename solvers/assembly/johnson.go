package assembly

import (
	"slices"

	"planbook/solvers"
	"planbook/solvers/internal/reorder"
)

const (
	mixWork   = 10_000_000 // for all mixes, of which there are 3 at least
	mostMixes = 40
)

// johnson returns Johnson's order for one imagined feeder that does a share of each feeder's work,
// and that order's makespan. No order of the shop has less, since a mix of the feeders' makespans
// is at most the largest of them.
func (t *table) johnson(shares []solvers.Time) (order []int, bound solvers.Time) {
	var whole solvers.Time
	for _, share := range shares {
		whole += share
	}
	mixed := make([]solvers.Time, t.jobs)
	for j := range mixed {
		for i, part := range t.partsOf(j) {
			mixed[j] += shares[i] * part
		}
	}
	// Jobs that gain time for the station come first, the quickest to make ahead; then the others,
	// with the shortest assembly last.
	order = reorder.Sorted(t.jobs, func(j int) solvers.Time {
		if mixed[j]/whole < t.assembly[j] {
			return mixed[j] - solvers.Never
		}
		return solvers.Never - t.assembly[j]
	})
	made, toAssemble := solvers.Time(0), t.stationLoad
	for _, j := range order {
		made += mixed[j]
		bound = max(bound, (made+whole-1)/whole+toAssemble)
		toAssemble -= t.assembly[j]
	}
	return order, bound
}

// johnsonByMean is within a factor 2 − 1/m of the optimum, for m feeders.
func (t *table) johnsonByMean() []int {
	order, _ := t.johnson(slices.Repeat([]solvers.Time{1}, t.feeders))
	return order
}

// boundByMixes raises the bound by mixes of the feeders, and returns the best of their orders.
// It starts with the busiest feeder alone, and each time adds to the one that fared worst.
func (s *shortening) boundByMixes() (best []int) {
	busiest := slices.Max(s.loads)
	s.bound = max(s.bound, busiest+slices.Min(s.assembly), s.stationLoad+s.soonestReady())
	best, least := s.guide, slices.Max(s.makespans(s.guide))
	shares := make([]solvers.Time, s.feeders)
	worst := slices.Index(s.loads, busiest)
	mixes := min(max(3, mixWork/(s.jobs*(s.feeders+30))), int(min(mostMixes, solvers.Never/(busiest+1))))
	for ; mixes > 0 && s.bound < least && !s.meter.Cancelled(); mixes-- {
		shares[worst]++
		order, bound := s.johnson(shares)
		spans := s.makespans(order)
		s.bound, worst = max(s.bound, bound), slices.Index(spans, slices.Max(spans))
		if spans[worst] < least {
			best, least = order, spans[worst]
		}
	}
	return best
}

// soonestReady is how long the station must wait for its first job.
func (t *table) soonestReady() solvers.Time {
	soonest := solvers.Never
	for j := range t.jobs {
		soonest = min(soonest, slices.Max(t.partsOf(j)))
	}
	return soonest
}
