package coupled

import (
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/solvertest"
)

// table returns the default problem of jobs given as first task, delay and second task.
func table(jobs ...[3]Time) *solvers.Problem {
	p := &solvers.Problem{Machines: 1, Sequence: solvers.Fixed, Objective: solvers.Makespan}
	for _, job := range jobs {
		p.Jobs = append(p.Jobs, solvers.Job{
			Operations: []solvers.Operation{{Duration: job[0]}, {Duration: job[2]}},
			Delay:      job[1], Weight: 1, Due: solvers.Never,
		})
	}
	return p
}

// draw returns so many jobs, whose delays hold from none to several tasks.
func draw(r *rand.Rand, n int, length func() Time) *solvers.Problem {
	jobs, parts := make([][3]Time, n), 1+r.IntN(4)
	for j := range jobs {
		jobs[j] = [3]Time{length(), 0, length()}
		for range parts {
			jobs[j][1] += length()
		}
	}
	return table(jobs...)
}

// drawInShifts returns short jobs under a short calendar, which has a place for each of them.
func drawInShifts(r *rand.Rand, n int, length func() Time) *solvers.Problem {
	for {
		p := draw(r, n, func() Time { return length() % 4 })
		var c cycle
		for range 1 + r.IntN(2) {
			start := c.period + Time(r.IntN(3))
			c.spans = append(c.spans, solvers.Span{Start: start, End: start + 1 + Time(r.IntN(8))})
			c.period = c.spans[len(c.spans)-1].End + 1 + Time(r.IntN(3))
		}
		p.Shifts = c
		if neverFit(p) == nil {
			return p
		}
	}
}

func neverFit(p *solvers.Problem) (jobs []int) {
	for j := range p.Jobs {
		if timeOrder(p, []solvers.Step{{Job: j}, {Job: j, Index: 1}}) == nil {
			jobs = append(jobs, j)
		}
	}
	return jobs
}

func cases(n int) int {
	k, _ := strconv.Atoi(os.Getenv("X"))
	return n * max(k, 1)
}

func TestEqualsEveryTaskOrder(t *testing.T) {
	solvertest.AgainstExhaustive(t, solvertest.Shop{
		Solver:     Solver(),
		Draw:       func(r *rand.Rand, length func() Time) *solvers.Problem { return draw(r, 1+r.IntN(4), length) },
		Exhaustive: byOrders,
	}, cases(100))
}

func TestEqualsEveryStartInShifts(t *testing.T) {
	solvertest.AgainstExhaustive(t, solvertest.Shop{
		Solver:     Solver(),
		Draw:       func(r *rand.Rand, length func() Time) *solvers.Problem { return drawInShifts(r, 1+r.IntN(4), length) },
		Exhaustive: byStarts,
	}, cases(50))
}

// Longer tables reach what short ones do not: merged zones, learnt tails and jobs that leave the
// lateness columns.
func TestLongerFixedTablesEqualEveryTaskOrder(t *testing.T) {
	for seed := range uint64(cases(240)) {
		r := rand.New(rand.NewPCG(seed, 2))
		p := draw(r, 6+r.IntN(5), solvertest.Lengths(r))
		if seed%3 == 0 {
			p = drawInShifts(r, 5+r.IntN(3), solvertest.Lengths(r))
		}
		p.Objective = solvers.Objectives()[seed%4]
		solvertest.Dress(r, p)
		if solvertest.Proves(t, Solver(), p, byOrders(p)); t.Failed() {
			t.Fatalf("seed %d: %+v", seed, *p)
		}
	}
}
