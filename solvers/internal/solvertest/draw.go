package solvertest

import (
	"math/rand/v2"

	"planbook/solvers"
)

// Lengths returns a source of times of one kind: full of ties, full of zeros, or spread out.
func Lengths(r *rand.Rand) func() solvers.Time {
	most := []solvers.Time{2, 5, 9, 30}[r.IntN(4)]
	zeros := []float64{0, 0, 0.1, 0.4}[r.IntN(4)]
	return func() solvers.Time {
		if r.Float64() < zeros {
			return 0
		}
		return 1 + solvers.Time(r.Int64N(int64(most)))
	}
}

// Dress gives the jobs due dates, and in some cases weights and releases, in scale with their work.
// The first job always has a due date; others may have none, or one that has passed.
func Dress(r *rand.Rand, p *solvers.Problem) {
	loads, longest := make([]solvers.Time, p.Machines), solvers.Time(1)
	for _, job := range p.Jobs {
		for _, op := range job.Operations {
			loads[op.Machine] += op.Duration
			longest = max(longest, loads[op.Machine]+job.Delay+p.Setup)
		}
	}
	upTo := func(most solvers.Time) solvers.Time { return solvers.Time(r.Int64N(int64(most) + 1)) }
	weighted, released, undated := r.IntN(2) == 0, r.IntN(2) == 0, r.IntN(3) == 0
	for j := range p.Jobs {
		job := &p.Jobs[j]
		job.Weight, job.Release, job.Due = 1, 0, upTo(longest*3/2)-longest/8
		if weighted {
			job.Weight = r.Int64N(6)
		}
		if released && r.IntN(3) > 0 {
			job.Release = upTo(longest * 2 / 3)
		}
		if undated && j > 0 && r.IntN(2) == 0 {
			job.Due = solvers.Never
		}
	}
}

// Between returns a source of times that are spread evenly from least to most.
func Between(r *rand.Rand, least, most solvers.Time) func() solvers.Time {
	return func() solvers.Time { return least + solvers.Time(r.Int64N(int64(most-least)+1)) }
}

// Random returns a seeded source of random numbers.
func Random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
