// Package shop holds the job shop in the flat form that its searches share, and the quick ways
// of building a plan: earliest-gap insertion and dispatching.
package shop

import (
	"cmp"
	"math"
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

// Job is a job that has work to do: the operations from First to Last. Its due date and weight
// are set so that every objective is either the greatest lateness or the total Tardiness.
type Job struct {
	First, Last  int32
	Index        int // in the problem
	Release, Due solvers.Time
	Weight       int64 // 0 when the job's finish does not matter
}

// Tardiness is the job's term in an objective that sums.
func (j *Job) Tardiness(finish solvers.Time) solvers.Cost {
	return solvers.Cost(j.Weight) * solvers.Cost(max(0, finish-j.Due))
}

// Shop is a problem without its operations of no length. They need no machine, so they change
// nothing for the others, and Schedule puts them back.
type Shop struct {
	Sums     bool // the jobs' terms add up; otherwise the greatest counts
	Ops      []Op
	Jobs     []Job
	Machines [][]int32    // the operations of each machine
	Settled  solvers.Cost // of the jobs that have no work, and so finish when released
	Rows     []int32      // the operations in row order

	problem *solvers.Problem
}

// Plan is a start for each operation, and what that costs. Nobody changes a plan once it is made.
type Plan struct {
	Starts []solvers.Time
	Cost   solvers.Cost
}

// New flattens a problem.
func New(p *solvers.Problem) *Shop {
	s := &Shop{Sums: p.Objective.Sums(), Machines: make([][]int32, p.Machines), Settled: p.Objective.Empty(), problem: p}
	firsts := make([]int32, len(p.Jobs))
	for j := range p.Jobs {
		firsts[j] = int32(len(s.Ops))
		s.add(j)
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

func (s *Shop) add(index int) {
	job, objective := &s.problem.Jobs[index], s.problem.Objective
	var work, done solvers.Time
	for _, op := range job.Operations {
		work += op.Duration
	}
	if work == 0 {
		s.Settled = objective.Join(s.Settled, objective.Term(job, job.Release))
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
	flat := Job{Index: index, First: first, Last: int32(len(s.Ops) - 1), Release: job.Release, Weight: 1}
	if objective.Sums() {
		flat.Weight = job.Weight
	}
	if objective.NeedsDue() {
		flat.Due = job.Due
	}
	if flat.Due == solvers.Never {
		flat.Weight = 0
	}
	s.Jobs = append(s.Jobs, flat)
}

// Head is the earliest start that an operation's own job allows.
func (s *Shop) Head(op int32) solvers.Time {
	return s.Jobs[s.Ops[op].Job].Release + s.Ops[op].Before
}

// Tail is the least that an operation's job adds to its end to give the job's lateness.
func (s *Shop) Tail(op int32) solvers.Time {
	return s.Ops[op].After - s.Jobs[s.Ops[op].Job].Due
}

// Ready is when an operation's job reaches it, given the starts of those before it.
func (s *Shop) Ready(op int32, starts []solvers.Time) solvers.Time {
	if s.Ops[op].Before == 0 {
		return s.Jobs[s.Ops[op].Job].Release
	}
	return starts[op-1] + s.Ops[op-1].Duration
}

// MeanDuration is the length of an average operation.
func (s *Shop) MeanDuration() float64 {
	var work solvers.Time
	for i := range s.Ops {
		work += s.Ops[i].Duration
	}
	return float64(work) / float64(max(len(s.Ops), 1))
}

// Ticks rounds a length of time, and keeps it small enough to add to any other.
func Ticks(length float64) solvers.Time {
	const most = float64(solvers.Never)
	return solvers.Time(min(max(math.Round(length), -most), most))
}

// Join returns a cost with one more job's term in it.
func (s *Shop) Join(cost solvers.Cost, job *Job, finish solvers.Time) solvers.Cost {
	if s.Sums {
		return cost + job.Tardiness(finish)
	}
	return max(cost, solvers.Cost(finish-job.Due))
}

// Plan returns the plan of the given starts, which it keeps.
func (s *Shop) Plan(starts []solvers.Time) Plan {
	cost := s.Settled
	for j := range s.Jobs {
		job := &s.Jobs[j]
		cost = s.Join(cost, job, starts[job.Last]+s.Ops[job.Last].Duration)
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
