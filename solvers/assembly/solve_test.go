package assembly

import (
	"math/rand/v2"
	"slices"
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

func plant(seed uint64, jobs, feeders int) *solvers.Problem {
	return feedertest.Draw(jobs, feeders, solvertest.Between(solvertest.Random(seed), 1, 100))
}

// balanced lengthens operations until all machines carry the same load, which makes the hardest tables.
func balanced(p *solvers.Problem) *solvers.Problem {
	loads := make([]solvers.Time, p.Machines)
	for _, job := range p.Jobs {
		for i, op := range job.Operations {
			loads[i] += op.Duration
		}
	}
	for i, load := range loads {
		for tick := range int(slices.Max(loads) - load) {
			p.Jobs[tick%len(p.Jobs)].Operations[i].Duration++
		}
	}
	return p
}

func TestEightJobsAreProvedAtOnce(t *testing.T) {
	solvertest.ProvesAtOnce(t, Solver(), func(r *rand.Rand) *solvers.Problem { return plant(r.Uint64(), 8, 1+r.IntN(5)) })
}

func TestRepeatable(t *testing.T) { solvertest.Repeatable(t, Solver(), plant(1, 90, 4), 1000) }

func TestFreeIsNeverWorse(t *testing.T) { solvertest.FreeIsNeverWorse(t, Solver(), plant(1, 40, 3)) }

// The station is so slow that only the first job matters, and the rows begin with the best.
func TestEqualPlansKeepTheRowOrder(t *testing.T) {
	p := plant(1, 30, 3)
	p.Sequence, p.Objective = solvers.Free, solvers.Makespan
	for j, job := range p.Jobs {
		job.Operations[3].Duration += 100
		p.Jobs[0].Operations[j%3].Duration = 1
	}
	if starts := solvertest.Solve(t, Solver(), p, 0).Starts; !slices.IsSortedFunc(starts, slices.Compare) {
		t.Errorf("starts = %v", starts)
	}
}
