package jobshop

import (
	"slices"
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/solvertest"
)

func BenchmarkSolve(b *testing.B) {
	measure := func(name string, jobs, machines int, sequence solvers.Sequence, objective solvers.Objective) {
		solvertest.Measure(b, name, Solver(), plant(1, jobs, machines), sequence, objective)
	}
	measure("6 jobs, 5 machines, total completion", 6, 5, solvers.Free, solvers.TotalCompletion)
	measure("20 jobs, 10 machines, total completion", 20, 10, solvers.Free, solvers.TotalCompletion)
	measure("1000 jobs, 10 machines", 1000, 10, solvers.Free, solvers.Makespan)
	measure("10000 jobs, 10 machines, fixed", 10_000, 10, solvers.Fixed, solvers.Makespan)
}

func BenchmarkPublic(b *testing.B) {
	for _, set := range [][2]string{
		{"ft", "ft.*"}, {"la and orb", "la.*|orb.*"}, {"ta01-10", "ta0.|ta10"},
		{"ta21", "ta21"}, {"ta41", "ta41"}, {"ta51 and ta71", "ta51|ta71"},
	} {
		solvertest.MeasurePublic(b, set[0], set[1], Solver(), parseInstance)
	}
}

// parseInstance reads the numbers of jobs and machines, then for each job its pairs of machine and time.
func parseInstance(lines [][]solvers.Time) *solvers.Problem {
	p := &solvers.Problem{Machines: int(lines[0][1]), Sequence: solvers.Free, Objective: solvers.Makespan}
	for _, line := range lines[1:] {
		job := solvers.Job{Weight: 1, Due: solvers.Never}
		for pair := range slices.Chunk(line, 2) {
			job.Operations = append(job.Operations, solvers.Operation{Machine: int(pair[0]), Duration: pair[1]})
		}
		p.Jobs = append(p.Jobs, job)
	}
	return p
}
