package shop

import (
	"slices"

	"planbook/solvers"
	"planbook/solvers/internal/reorder"
)

// Mirror is a shop with time running backwards: the rows and each job's tasks are reversed, and
// releases and due dates change places. Its plans have the same largest lateness as the original's.
type Mirror struct {
	*Shop
	original *Shop
	// Axis is the moment that is time zero here, in a plan whose largest lateness is zero.
	Axis Time
}

// Mirror returns the shop's mirror, or nil if it has shifts or costs that add up.
func (s *Shop) Mirror() *Mirror {
	if s.Sums || s.Shifts != nil {
		return nil
	}
	var lastRelease, lastDue, length Time
	for _, job := range s.Jobs {
		lastRelease, length = max(lastRelease, job.Release), length+job.Length()
		if job.Due != solvers.Never {
			lastDue = max(lastDue, job.Due)
		}
	}
	// No plan without needless waiting is held back by a due date this far out.
	axis := lastDue + lastRelease + length
	jobs := make([]Job, 0, len(s.Jobs))
	for _, job := range slices.Backward(s.Jobs) {
		jobs = append(jobs, Job{
			First: job.Second, Delay: job.Delay, Second: job.First,
			Release: axis - min(job.Due, axis), Due: axis - job.Release,
		})
	}
	return &Mirror{Shop: &Shop{Jobs: jobs}, original: s, Axis: axis}
}

// Reflect turns a plan of the mirror into the earliest plan of the original that has its tasks in
// the reverse order. It has no starts if stop ends the work.
func (m *Mirror) Reflect(plan Plan, stop func() bool) Plan {
	if plan.Starts == nil {
		return plan
	}
	tasks := 2 * len(m.Jobs)
	order := make([]Task, 0, tasks)
	for _, task := range reorder.Sorted(tasks, func(t int) Time { return -plan.Starts[Task(t).Job()] - m.Span(Task(t)).Start }) {
		order = append(order, Task(tasks-1-task))
	}
	plan, _ = m.original.Follow(order, stop)
	return plan
}
