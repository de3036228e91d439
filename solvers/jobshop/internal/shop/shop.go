// Package shop holds the job shop in the flat form that its searches share, and the quick ways
// of building a plan: earliest-gap insertion and dispatching.
package shop

import (
	"cmp"
	"slices"

	"planbook/solvers"
)

// Op is an operation that has a length. Operations are numbered job by job, in route order.
type Op struct {
	Job, Machine int32
	Duration     solvers.Time
	Before       solvers.Time // the job's work that precedes it
	After        solvers.Time // the job's work that follows it
}

// Job is a job that has work to do: the operations from First to Last.
type Job struct {
	*solvers.Job
	First, Last int32
}

// Shop is a problem without its operations of no length. They need no machine, so they change
// nothing for the others, and Schedule puts them back.
type Shop struct {
	Objective solvers.Objective
	Ops       []Op
	Jobs      []Job
	Machines  [][]int32    // the operations of each machine
	Settled   solvers.Cost // of the jobs that have no work, and so finish when released
	Rows      []int32      // the operations in row order

	problem *solvers.Problem
}

// Plan is a start for each operation, and what that costs. Nobody changes a plan once it is made.
type Plan struct {
	Starts []solvers.Time
	Cost   solvers.Cost
}

// New flattens a problem.
func New(p *solvers.Problem) *Shop {
	s := &Shop{Objective: p.Objective, Machines: make([][]int32, p.Machines), Settled: p.Objective.Empty(), problem: p}
	firsts := make([]int32, len(p.Jobs))
	for j := range p.Jobs {
		firsts[j] = int32(len(s.Ops))
		s.add(&p.Jobs[j])
	}
	s.Rows = make([]int32, 0, len(s.Ops))
	if p.Order == nil {
		for op := range s.Ops {
			s.Rows = append(s.Rows, int32(op))
		}
	}
	for _, step := range p.Order {
		if p.Jobs[step.Job].Operations[step.Index].Duration > 0 {
			s.Rows = append(s.Rows, firsts[step.Job])
			firsts[step.Job]++
		}
	}
	return s
}

func (s *Shop) add(job *solvers.Job) {
	var work, done solvers.Time
	for _, op := range job.Operations {
		work += op.Duration
	}
	if work == 0 {
		s.Settled = s.Objective.Join(s.Settled, s.Objective.Term(job, job.Release))
		return
	}
	first := int32(len(s.Ops))
	for _, op := range job.Operations {
		if op.Duration == 0 {
			continue
		}
		s.Machines[op.Machine] = append(s.Machines[op.Machine], int32(len(s.Ops)))
		s.Ops = append(s.Ops, Op{
			Job: int32(len(s.Jobs)), Machine: int32(op.Machine),
			Duration: op.Duration, Before: done, After: work - done - op.Duration,
		})
		done += op.Duration
	}
	s.Jobs = append(s.Jobs, Job{Job: job, First: first, Last: int32(len(s.Ops) - 1)})
}

// Plan returns the plan of the given starts, which it keeps.
func (s *Shop) Plan(starts []solvers.Time) Plan {
	cost := s.Settled
	for _, job := range s.Jobs {
		cost = s.Objective.Join(cost, s.Objective.Term(job.Job, starts[job.Last]+s.Ops[job.Last].Duration))
	}
	return Plan{Starts: starts, Cost: cost}
}

// Schedule returns a plan in the problem's own shape. An operation of no length takes place as
// soon as its job reaches it.
func (s *Shop) Schedule(plan Plan) solvers.Schedule {
	schedule, starts := solvers.NewSchedule(s.problem), plan.Starts
	for j := range s.problem.Jobs {
		job := &s.problem.Jobs[j]
		now := job.Release
		for i, op := range job.Operations {
			if op.Duration > 0 {
				now, starts = starts[0], starts[1:]
			}
			schedule.Starts[j][i] = now
			now += op.Duration
		}
	}
	return schedule
}

// Order returns the plan's operations by their starts.
func (p Plan) Order() []int32 {
	order := make([]int32, len(p.Starts))
	for op := range order {
		order[op] = int32(op)
	}
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(p.Starts[a], p.Starts[b]), cmp.Compare(a, b))
	})
	return order
}
