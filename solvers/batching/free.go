package batching

import (
	"planbook/solvers"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/feeders"
	"planbook/solvers/internal/reorder"
)

// reorderJobs returns the best plan in any order, and the best value found in the row order.
func reorderJobs(meter *effort.Meter, p *solvers.Problem, seed uint64) (best reorder.Outcome, rowOrder solvers.Cost) {
	best = newLine(p, reorder.Rows(len(p.Jobs))).solve(meter, allWidths)
	rowOrder = best.Value
	bounder := feeders.NewBounder(p, true)
	best.LowerBound = bounder.Whole(meter)
	shop := &reorder.Shop{
		Problem: p, Width: p.Machines, Blend: bounder.Blend, Bound: bounder.Rest,
		Place: func(free []solvers.Time, jobs []int) solvers.Cost { return placeBatch(p, free, jobs) },
		Group: func(meter *effort.Meter, order []int) reorder.Plan { return newLine(p, order).solve(meter, quickWidths).Plan },
	}
	return reorder.Search(meter, shop, seed, best), rowOrder
}

// placeBatch works one batch as soon as the machines are free, and returns its cost.
func placeBatch(p *solvers.Problem, free []solvers.Time, jobs []int) solvers.Cost {
	station := &free[p.Machines-1]
	var work solvers.Time
	for _, j := range jobs {
		*station, work = max(*station, feeders.Feed(free, &p.Jobs[j])), grow(p, work, &p.Jobs[j])
	}
	*station += p.Setup + work
	cost := p.Objective.Empty()
	for _, j := range jobs {
		cost = p.Objective.Join(cost, p.Objective.Term(&p.Jobs[j], *station))
	}
	return cost
}
