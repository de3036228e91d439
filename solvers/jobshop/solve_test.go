package jobshop

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"planbook/solvers"
	"planbook/solvers/internal/solvertest"
)

// drawSmall returns up to 10 operations on routes that differ in length, revisit machines and are
// sometimes shared, in rows that mix the jobs.
func drawSmall(r *rand.Rand, length func() solvers.Time) *solvers.Problem {
	p := &solvers.Problem{Machines: 1 + r.IntN(4)}
	for left := 1 + r.IntN(10); left > 0 && len(p.Jobs) < 5; {
		var route []solvers.Operation
		for range 1 + r.IntN(4) {
			route = append(route, solvers.Operation{Machine: r.IntN(p.Machines), Duration: length()})
		}
		if len(p.Jobs) > 0 && r.IntN(4) == 0 {
			route = p.Jobs[r.IntN(len(p.Jobs))].Operations
		}
		route = route[:min(len(route), left)]
		p.Jobs, left = append(p.Jobs, solvers.Job{Operations: route}), left-len(route)
	}
	mixRows(r, p)
	return p
}

func mixRows(r *rand.Rand, p *solvers.Problem) {
	for j, job := range p.Jobs {
		p.Order = append(p.Order, slices.Repeat([]solvers.Step{{Job: j}}, len(job.Operations))...)
	}
	r.Shuffle(len(p.Order), func(a, b int) { p.Order[a], p.Order[b] = p.Order[b], p.Order[a] })
	seen := make([]int, len(p.Jobs))
	for i, step := range p.Order {
		p.Order[i].Index = seen[step.Job]
		seen[step.Job]++
	}
}

// exhaustive returns the optimum with none of the solver's logic.
func exhaustive(p *solvers.Problem) solvers.Cost {
	if p.Sequence == solvers.Fixed {
		return insertTickByTick(p).Cost(p)
	}
	schedule, best := solvers.NewSchedule(p), solvers.Unbounded
	done, free := make([]int, len(p.Jobs)), make([]solvers.Time, p.Machines)
	var interleave func(left int)
	interleave = func(left int) {
		if left == 0 {
			best = min(best, schedule.Cost(p))
		}
		for j, job := range p.Jobs {
			if done[j] == len(job.Operations) {
				continue
			}
			op, start := job.Operations[done[j]], readyAt(p, schedule, solvers.Step{Job: j, Index: done[j]})
			was := free[op.Machine]
			if op.Duration > 0 {
				start = max(start, was)
				free[op.Machine] = start + op.Duration
			}
			schedule.Starts[j][done[j]] = start
			done[j]++
			interleave(left - 1)
			done[j]--
			free[op.Machine] = was
		}
	}
	interleave(len(p.Order))
	return best
}

func readyAt(p *solvers.Problem, schedule solvers.Schedule, step solvers.Step) solvers.Time {
	job := p.Jobs[step.Job]
	if step.Index == 0 {
		return job.Release
	}
	return schedule.Starts[step.Job][step.Index-1] + job.Operations[step.Index-1].Duration
}

// insertTickByTick is earliest-gap insertion on a chart with a cell for each machine and tick.
func insertTickByTick(p *solvers.Problem) solvers.Schedule {
	schedule, busy := solvers.NewSchedule(p), map[[2]int64]bool{}
	for _, step := range p.Order {
		op, start := p.Jobs[step.Job].Operations[step.Index], readyAt(p, schedule, step)
		cell := func(t solvers.Time) [2]int64 { return [2]int64{int64(op.Machine), int64(t)} }
		for t := start; t < start+op.Duration; t++ {
			if busy[cell(t)] {
				start = t + 1
			}
		}
		for t := range op.Duration {
			busy[cell(start+t)] = true
		}
		schedule.Starts[step.Job][step.Index] = start
	}
	return schedule
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	solvertest.AgainstExhaustive(t, solvertest.Shop{Solver: Solver(), Draw: drawSmall, Exhaustive: exhaustive}, 300)
}

// plant returns jobs that each visit every machine once, in an order of their own.
func plant(seed uint64, jobs, machines int) *solvers.Problem {
	r := solvertest.Random(seed)
	p, length := &solvers.Problem{Machines: machines, Jobs: make([]solvers.Job, jobs)}, solvertest.Between(r, 1, 99)
	for j := range p.Jobs {
		p.Jobs[j] = solvers.Job{Weight: 1, Due: solvers.Never}
		for _, machine := range r.Perm(machines) {
			p.Jobs[j].Operations = append(p.Jobs[j].Operations, solvers.Operation{Machine: machine, Duration: length()})
		}
	}
	return p
}

func TestFourByFourIsProvedAtOnce(t *testing.T) {
	solvertest.ProvesAtOnce(t, Solver(), func(r *rand.Rand) *solvers.Problem { return plant(r.Uint64(), 4, 4) })
}

func TestThirtyOperationsDoNotSitOutTheTime(t *testing.T) {
	solvertest.ProvesAtOnce(t, Solver(), func(r *rand.Rand) *solvers.Problem {
		machines := []int{3, 5, 6}[r.IntN(3)]
		return plant(r.Uint64(), 30/machines, machines)
	})
}

func TestRepeatable(t *testing.T) { solvertest.Repeatable(t, Solver(), plant(1, 15, 10), 2000) }

func TestFreeIsNeverWorse(t *testing.T) { solvertest.FreeIsNeverWorse(t, Solver(), plant(1, 15, 10)) }

// Many rows on few machines leave many gaps to choose from.
func TestLongTablesAreInsertedIntoTheEarliestGaps(t *testing.T) {
	for seed := range uint64(10) {
		p := plant(seed, 40, 4)
		p.Sequence, p.Objective = solvers.Fixed, solvers.Makespan
		r := solvertest.Random(seed)
		mixRows(r, p)
		solvertest.Dress(r, p)
		if diff := cmp.Diff(insertTickByTick(p), solvertest.Solve(t, Solver(), p, 0).Schedule); diff != "" {
			t.Fatalf("seed %d:\n%s", seed, diff)
		}
	}
}

// The plan of each table is proved with ample work. With little, the prover has hardly begun, so
// it is the local search that must come close.
func TestLocalSearchComesCloseWithLittleWork(t *testing.T) {
	for seed := range uint64(5) {
		p := plant(seed, 10, 10)
		p.Sequence, p.Objective = solvers.Free, solvers.Makespan
		proved, quick := solvertest.Solve(t, Solver(), p, 0), solvertest.Solve(t, Solver(), p, 1000)
		if quick.Value < proved.Value || quick.LowerBound > proved.Value || 100*quick.Value > 102*proved.Value {
			t.Errorf("seed %d: value %d, bound %d; the optimum is %d", seed, quick.Value, quick.LowerBound, proved.Value)
		}
	}
}
