package assembly

import (
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/solvertest"
)

func BenchmarkSolve(b *testing.B) {
	measure := func(name string, p *solvers.Problem, objective solvers.Objective) {
		solvertest.Measure(b, name, Solver(), p, solvers.Free, objective)
	}
	measure("1000 jobs, 10 feeders", plant(1, 1000, 10), solvers.Makespan)
	measure("100000 jobs, 4 feeders", plant(1, 100_000, 4), solvers.Makespan)
	measure("100 jobs, 8 feeders, equal loads", balanced(plant(1, 100, 8)), solvers.Makespan)
	measure("200 jobs, 3 feeders, total completion", plant(1, 200, 3), solvers.TotalCompletion)
}
