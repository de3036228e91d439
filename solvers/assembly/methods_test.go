package assembly

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"planbook/solvers"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/feeders/feedertest"
	"planbook/solvers/internal/reorder"
	"planbook/solvers/internal/solvertest"
)

// makespanCases calls test with seeded tables of up to 7 jobs and their optima, and then with longer
// ones and the optima that auto proves.
func makespanCases(t *testing.T, test func(p *solvers.Problem, optimum solvers.Cost) (holds bool)) {
	for seed := range uint64(600) {
		r := solvertest.Random(seed)
		jobs := 1 + r.IntN(7)
		if seed >= 450 {
			jobs = 8 + r.IntN(60)
		}
		p := feedertest.Draw(jobs, 1+r.IntN(5), solvertest.Lengths(r))
		p.Sequence, p.Objective = solvers.Free, solvers.Makespan
		if seed%2 == 0 {
			balanced(p)
		}
		optimum := solvertest.Solve(t, Solver(), p, 0).LowerBound
		if jobs <= 7 {
			optimum = exhaustive(p)
		}
		if !test(p, optimum) {
			t.Fatalf("seed %d, optimum %d: %+v", seed, optimum, *p)
		}
	}
}

func solveBy(t *testing.T, method string, p *solvers.Problem, iterations int64) solvers.Result {
	named := *p
	named.Method = method
	return solvertest.Solve(t, Solver(), &named, iterations)
}

func TestJohnsonIsWithinItsFactor(t *testing.T) {
	makespanCases(t, func(p *solvers.Problem, optimum solvers.Cost) bool {
		result, m := solveBy(t, methodJohnson, p, 0), solvers.Cost(p.Machines-1)
		return m*result.Value <= (2*m-1)*optimum && result.LowerBound <= optimum
	})
}

func TestVectorSumIsWithinThePublishedAllowance(t *testing.T) {
	makespanCases(t, func(p *solvers.Problem, optimum solvers.Cost) bool {
		result, m := solveBy(t, methodVectorSum, p, 0), float64(p.Machines-1)
		allowance := m + 1/m
		if m == 2 {
			allowance = 1.25
		}
		return float64(result.Value-optimum) <= allowance*float64(newTable(p).longest) && result.LowerBound <= optimum
	})
}

// The guide puts the jobs with most making first, so that following it would break the bound.
func TestVectorSumConstructionMeetsItsOwnBound(t *testing.T) {
	makespanCases(t, func(p *solvers.Problem, _ solvers.Cost) bool {
		table := newTable(p)
		guide := reorder.Sorted(table.jobs, func(j int) solvers.Time { return table.assembly[j] - table.partsOf(j)[0] })
		order := table.vectorSum(effort.NewMeter(context.Background(), 0), guide)
		load := max(slices.Max(table.loads), table.stationLoad)
		return slices.Equal(slices.Sorted(slices.Values(order)), reorder.Rows(table.jobs)) &&
			slices.Max(table.makespans(order)) <= load+solvers.Time(table.feeders+1)*table.longest
	})
}

func TestAutoIsNeverWorseThanEitherMethod(t *testing.T) {
	makespanCases(t, func(p *solvers.Problem, optimum solvers.Cost) bool {
		if solveBy(t, "", p, 0).Value != optimum {
			return false
		}
		solvertest.Dress(rand.New(rand.NewPCG(uint64(optimum), 1)), p)
		auto := solveBy(t, "", p, 3).Value
		return auto <= solveBy(t, methodJohnson, p, 3).Value && auto <= solveBy(t, methodVectorSum, p, 3).Value
	})
}
