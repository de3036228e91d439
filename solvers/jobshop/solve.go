// Package jobshop plans shops in which each job has its own route through the machines.
//
// With a fixed sequence there is one plan: each row goes into the earliest gap of its machine, in
// O(n log n) time for n operations. With a free sequence the problem is strongly NP-hard, and
// several searches run side by side until the best plan meets the lower bound or time runs out:
//
//   - rules dispatches by rules of thumb, for a first plan and for very large shops;
//   - local improves a population of plans by path relinking, with tabu search for the makespan and
//     the greatest lateness, and with annealing for the two sums;
//   - windows proves bounds on the makespan and the greatest lateness, by branch and bound;
//   - beam proves bounds on the sums, and finds good plans for them, by dynamic programming.
//
// The two provers are exact and take exponential time at worst; each says why its pruning is safe.
// Package rounds shares out the work by count, so that the result does not depend on the clock.
package jobshop

import (
	"context"

	"planbook/solvers"
	"planbook/solvers/internal/parallel"
	"planbook/solvers/internal/relax"
	"planbook/solvers/jobshop/internal/local"
	"planbook/solvers/jobshop/internal/rounds"
	"planbook/solvers/jobshop/internal/rules"
	"planbook/solvers/jobshop/internal/shop"
)

func solve(ctx context.Context, p *solvers.Problem, search solvers.Search) (solvers.Result, error) {
	s := shop.New(p)
	listed := s.Insert(s.Rows)
	standing := rounds.Standing{Best: listed, Bound: listed.Cost}
	if p.Sequence == solvers.Free {
		standing = improve(ctx, p, s, listed, search)
	}
	return solvers.Result{
		Schedule: s.Schedule(standing.Best), Value: standing.Best.Cost, LowerBound: standing.Bound, RowOrder: listed.Cost,
	}, nil
}

func asListed(p *solvers.Problem) (solvers.Schedule, error) {
	s := shop.New(p)
	return s.Schedule(s.Insert(s.Rows)), nil
}

// improve returns the listed plan unless it finds a better one.
func improve(ctx context.Context, p *solvers.Problem, s *shop.Shop, listed shop.Plan, search solvers.Search) rounds.Standing {
	standing := rounds.Standing{Best: listed, Bound: relax.Alone(p)}
	if standing.Bound == listed.Cost || ctx.Err() != nil {
		return standing
	}
	blend := relax.NewBlend(p, p.Machines)
	thumb := rules.New(s, loads(p, s, blend))
	parallel.Run(2, func(task int) {
		if task == 0 {
			standing.Bound = machineBound(ctx, p, s, standing.Bound)
			if s.Sums && ctx.Err() == nil {
				standing.Bound = max(standing.Bound, blendBound(p, blend))
			}
		} else if first := thumb.First(); first.Cost < listed.Cost {
			standing.Best = first
		}
	})
	standing = rounds.Run(ctx, standing, search.Iterations, searches(s, thumb, search.Seed))
	if standing.Best.Cost < listed.Cost {
		standing.Best = local.Tidy(s, standing.Best)
	}
	return standing
}
