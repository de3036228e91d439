package batching

import (
	"math/rand/v2"
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/feeders/feedertest"
	"planbook/solvers/internal/solvertest"
)

// exhaustive tries every order that the sequence allows, and every way to cut it into batches.
func exhaustive(p *solvers.Problem) solvers.Cost {
	best := solvers.Unbounded
	for order := range feedertest.Orders(p) {
		best = min(best, bestCuts(p, order, feedertest.Ready(p, order), 0))
	}
	return best
}

func bestCuts(p *solvers.Problem, jobs []int, ready []solvers.Time, free solvers.Time) solvers.Cost {
	if len(jobs) == 0 {
		return p.Objective.Empty()
	}
	var sum, longest solvers.Time
	best := solvers.Unbounded
	for k := 0; k < len(jobs) && (p.BatchSize == 0 || k < p.BatchSize); k++ {
		length := p.Jobs[jobs[k]].Operations[p.Machines-1].Duration
		free, sum, longest = max(free, ready[jobs[k]]), sum+length, max(longest, length)
		end := free + p.Setup + sum
		if p.BatchMode == solvers.BatchMax {
			end = free + p.Setup + longest
		}
		cost := bestCuts(p, jobs[k+1:], ready, end)
		for _, j := range jobs[:k+1] {
			cost = p.Objective.Join(cost, p.Objective.Term(&p.Jobs[j], end))
		}
		best = min(best, cost)
	}
	return best
}

func draw(r *rand.Rand, jobs int, length func() solvers.Time) *solvers.Problem {
	p := feedertest.Draw(jobs, 1+r.IntN(3), length)
	p.Setup = length() * solvers.Time(1+r.IntN(2))
	p.BatchMode = []solvers.BatchMode{solvers.BatchSum, solvers.BatchMax}[r.IntN(2)]
	p.BatchSize = max(0, r.IntN(8)-3)
	slowdown := solvers.Time(1 + r.IntN(2)*r.IntN(4))
	for _, job := range p.Jobs {
		job.Operations[p.Machines-1].Duration *= slowdown
	}
	return p
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	solvertest.AgainstExhaustive(t, solvertest.Shop{
		Solver:     Solver(),
		Draw:       func(r *rand.Rand, length func() solvers.Time) *solvers.Problem { return draw(r, 1+r.IntN(6), length) },
		Exhaustive: exhaustive,
	}, 300)
}
