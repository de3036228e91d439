package local

import (
	"math/rand/v2"

	"planbook/solvers/jobshop/internal/rounds"
	"planbook/solvers/jobshop/internal/shop"
)

// improver is a local search: tabu search or annealing.
type improver interface {
	improve(lane *rounds.Lane, order []int32, patience int) shop.Plan
}

// Walker breeds plans for a population that it shares with other walkers.
type Walker struct {
	population *Population // read during a round, and changed only in Sync
	random     *rand.Rand
	finished   []member // the walks that ended in this round
}

// NewWalker returns a walker for a population.
func NewWalker(p *Population, random *rand.Rand) *Walker {
	return &Walker{population: p, random: random}
}

// Run walks until the lane ends, first from the best plan known.
func (w *Walker) Run(lane *rounds.Lane) {
	p := w.population
	sorting := 100 * len(p.shop.Ops)
	if !lane.Spend(sorting) {
		return
	}
	search := w.newImprover()
	for order := lane.Best().Order(); lane.Spend(sorting); order = w.nextStart(lane) {
		era := p.era
		plan := search.improve(lane, order, p.patience)
		if !lane.Spend(sorting) {
			return
		}
		if era == p.era {
			w.finished = append(w.finished, newMember(p.shop, plan))
		}
	}
}

// Sync hands the walks that have ended to the population. It is for the pause between rounds.
func (w *Walker) Sync() {
	for _, m := range w.finished {
		w.population.admit(m)
	}
	w.finished = w.finished[:0]
}

func (w *Walker) newImprover() improver {
	s := w.population.shop
	if s.Sums {
		return newAnnealer(s, w.random)
	}
	return newTabu(s, w.random)
}

// nextStart is a random plan while the population fills, and then one between two members. For a
// sum it is often the best plan known, since other searches find better ones than the walkers do.
func (w *Walker) nextStart(lane *rounds.Lane) []int32 {
	p := w.population
	switch {
	case p.shop.Sums && w.random.IntN(2) == 0:
		return lane.Best().Order()
	case len(p.members) < p.size:
		return randomOrder(p.shop, w.random)
	}
	from := w.random.IntN(p.size)
	to := (from + 1 + w.random.IntN(p.size-1)) % p.size
	return relink(lane, p.shop, p.members[from], p.members[to], w.random)
}
