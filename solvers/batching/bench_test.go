package batching

import (
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/solvertest"
)

func BenchmarkSolve(b *testing.B) {
	measure := func(name string, p *solvers.Problem, sequence solvers.Sequence) {
		solvertest.Measure(b, name, Solver(), p, sequence, solvers.TotalCompletion)
	}
	oven := plant(10_000, 300)
	oven.BatchMode, oven.BatchSize = solvers.BatchMax, 12
	measure("10000 jobs, setup 20", plant(10_000, 20), solvers.Fixed)
	measure("10000 jobs, oven", oven, solvers.Fixed)
	measure("100000 jobs, setup 20", plant(100_000, 20), solvers.Fixed)
	measure("100000 jobs, setup 300", plant(100_000, 300), solvers.Fixed)
	measure("200 jobs, setup 20, free", plant(200, 20), solvers.Free)
}
