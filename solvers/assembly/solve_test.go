package assembly

import (
	"math/rand/v2"
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/feeders/feedertest"
	"planbook/solvers/internal/solvertest"
)

// exhaustive tries every order that the sequence allows.
func exhaustive(p *solvers.Problem) solvers.Cost {
	best := solvers.Unbounded
	for order := range feedertest.Orders(p) {
		ready := feedertest.Ready(p, order)
		cost, free := p.Objective.Empty(), solvers.Time(0)
		for _, j := range order {
			finish := ready[j]
			if length := p.Jobs[j].Operations[p.Machines-1].Duration; length > 0 {
				finish = max(finish, free) + length
				free = finish
			}
			cost = p.Objective.Join(cost, p.Objective.Term(&p.Jobs[j], finish))
		}
		best = min(best, cost)
	}
	return best
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	solvertest.AgainstExhaustive(t, solvertest.Shop{
		Solver: Solver(),
		Draw: func(r *rand.Rand, length func() solvers.Time) *solvers.Problem {
			return feedertest.Draw(1+r.IntN(7), 1+r.IntN(3), length)
		},
		Exhaustive: exhaustive,
	}, 300)
}
