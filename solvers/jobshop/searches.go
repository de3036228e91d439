package jobshop

import (
	"math/rand/v2"

	"planbook/solvers/jobshop/internal/beam"
	"planbook/solvers/jobshop/internal/local"
	"planbook/solvers/jobshop/internal/rounds"
	"planbook/solvers/jobshop/internal/rules"
	"planbook/solvers/jobshop/internal/shop"
	"planbook/solvers/jobshop/internal/windows"
)

// provableOps is about the most operations for which a proof is likely within seconds.
const provableOps = 120

// searches returns the searches for a shop. They depend on its size and never on the number of
// cores, so that every machine finds the same plan.
func searches(s *shop.Shop, thumb rules.Rules, seed uint64) []rounds.Search {
	var all []rounds.Search
	walkers := walkersFor(s)
	switch {
	case s.Sums && beam.Suits(s):
		all = append(all, rounds.Search{Share: walkers, Run: func(lane *rounds.Lane) { beam.Prove(s, lane) }})
	case !s.Sums && windows.Suits(s):
		share := 1
		if len(s.Ops) <= provableOps {
			share = walkers
		}
		all = append(all, rounds.Search{Share: share, Run: func(lane *rounds.Lane) { windows.Prove(s, lane) }})
	}
	population := local.NewPopulation(s)
	for i := range walkers {
		random := rand.New(rand.NewPCG(seed, uint64(i)))
		walker := local.NewWalker(population, random)
		all = append(all, rounds.Search{Share: 1, Sync: walker.Sync, Run: func(lane *rounds.Lane) {
			thumb.Tune(lane, random)
			walker.Run(lane)
		}})
	}
	return all
}

// walkersFor returns fewer walkers for a larger shop, where one walk needs much of the time.
func walkersFor(s *shop.Shop) int {
	switch {
	case len(s.Ops) > 4000:
		return 2
	case len(s.Ops) > 1000 || s.Sums:
		return 3
	default:
		return 7
	}
}
