// Package jobshop plans the job shop.
package jobshop

import (
	"context"

	"planbook/solvers"
	"planbook/solvers/jobshop/internal/shop"
)

func solve(_ context.Context, p *solvers.Problem, _ solvers.Search) (solvers.Result, error) {
	s := shop.New(p)
	listed := s.Insert(s.Rows)
	best, bound := listed, listed.Cost
	if p.Sequence == solvers.Free {
		bound = s.Settled
		for _, job := range s.Jobs {
			last := s.Ops[job.Last]
			bound = p.Objective.Join(bound, p.Objective.Term(job.Job, job.Release+last.Before+last.Duration))
		}
	}
	return solvers.Result{Schedule: s.Schedule(best), Value: best.Cost, LowerBound: bound, RowOrder: listed.Cost}, nil
}

func asListed(p *solvers.Problem) (solvers.Schedule, error) {
	s := shop.New(p)
	return s.Schedule(s.Insert(s.Rows)), nil
}
