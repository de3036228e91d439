// Package coupled plans coupled tasks on one machine.
package coupled

import (
	"context"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/shop"
)

func solve(_ context.Context, p *solvers.Problem, _ solvers.Search) (solvers.Result, error) {
	s, err := restate(p)
	if err != nil {
		return solvers.Result{}, err
	}
	if p.Order != nil {
		plan, err := follow(s, p.Order)
		if err != nil {
			return solvers.Result{}, err
		}
		return solvers.Result{Schedule: schedule(p, plan), Value: plan.Cost, LowerBound: plan.Cost, RowOrder: plan.Cost}, nil
	}
	plan, bound := s.FirstFit(), s.Nothing()
	for j := range s.Jobs {
		bound = s.Charge(bound, &s.Jobs[j], s.Jobs[j].Release)
	}
	return solvers.Result{Schedule: schedule(p, plan), Value: plan.Cost, LowerBound: bound, RowOrder: plan.Cost}, nil
}

func asListed(p *solvers.Problem) (solvers.Schedule, error) {
	s, err := restate(p)
	if err != nil {
		return solvers.Schedule{}, err
	}
	return schedule(p, s.OneByOne()), nil
}

// restate returns the problem as a shop in which every job has a place.
func restate(p *solvers.Problem) (*shop.Shop, error) {
	s := shop.New(p)
	if misfits := s.Misfits(); misfits != nil {
		return nil, &solvers.Infeasible{Jobs: misfits, Reason: "The regular shifts have no place for these jobs: " +
			"each task must lie unbroken inside a shift, with the exact delay between the two. " +
			"Lengthen the shifts, change the jobs' times, or set delay_clock to working."}
	}
	return s, nil
}

func schedule(p *solvers.Problem, plan shop.Plan) solvers.Schedule {
	schedule := solvers.NewSchedule(p)
	for j, start := range plan.Starts {
		job := &p.Jobs[j]
		schedule.Starts[j][0], schedule.Starts[j][1] = start, start+job.Operations[0].Duration+job.Delay
	}
	return schedule
}
