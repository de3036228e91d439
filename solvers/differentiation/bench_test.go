package differentiation

import (
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/solvertest"
)

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name        string
		jobs, types int
		sequence    solvers.Sequence
		objective   solvers.Objective
		iterations  int64
	}{
		{"50x5", 50, 5, solvers.Fixed, solvers.TotalCompletion, 0},
		{"300x3", 300, 3, solvers.Fixed, solvers.TotalCompletion, 0},
		{"2000x2", 2000, 2, solvers.Fixed, solvers.TotalCompletion, 0},
		{"200x8", 200, 8, solvers.Fixed, solvers.TotalCompletion, 100_000},
		{"100000x8 makespan", 100_000, 8, solvers.Fixed, solvers.Makespan, 0},
		{"200x8 free", 200, 8, solvers.Free, solvers.TotalCompletion, 100_000},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := plant(1, c.jobs, c.types, 1)
			p.Sequence, p.Objective = c.sequence, c.objective
			var result solvers.Result
			for b.Loop() {
				result = solvertest.Solve(b, Solver(), p, c.iterations)
			}
			b.ReportMetric(100*float64(result.Value-result.LowerBound)/float64(result.Value), "%gap")
		})
	}
}
