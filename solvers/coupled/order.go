package coupled

import (
	"errors"
	"slices"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/shop"
)

// follow returns the best plan of a given task order. It cannot be cut short, since until it ends
// there is no plan.
func follow(s *shop.Shop, steps []solvers.Step) (shop.Plan, error) {
	order := make([]shop.Task, len(steps))
	for k, step := range steps {
		order[k] = shop.FirstOf(step.Job) + shop.Task(step.Index)
	}
	plan, err := s.Follow(order, never)
	clash, ok := errors.AsType[*shop.Clash](err)
	if !ok {
		return plan, err
	}
	clash = narrow(s, order, clash)
	reason := "No plan can follow the task order: the delays of these jobs cannot all stay exact with " +
		"the tasks that it puts between them. Move a task out of a delay, or remove task_order."
	if clash.Shifts {
		reason = "No plan can follow the task order: it overlaps these jobs so that their tasks never " +
			"all lie inside the shifts. Let one finish before the next starts, or remove task_order."
	}
	return shop.Plan{}, &solvers.Infeasible{Jobs: clash.Jobs, Reason: reason}
}

func never() bool { return false }

// narrow leaves out each job without which the others still clash.
func narrow(s *shop.Shop, order []shop.Task, clash *shop.Clash) *shop.Clash {
	const mostJobs = 200 // each one costs a timing of the rest
	if len(clash.Jobs) > mostJobs {
		return clash
	}
	suspects := clash.Jobs
	part := s.Select(suspects)
	var tasks []shop.Task
	for _, task := range order {
		if i, found := slices.BinarySearch(suspects, task.Job()); found {
			tasks = append(tasks, shop.FirstOf(i)+task-shop.FirstOf(task.Job()))
		}
	}
	narrowed := &shop.Clash{Shifts: clash.Shifts}
	for i, j := range suspects {
		rest := slices.DeleteFunc(slices.Clone(tasks), func(t shop.Task) bool { return t.Job() == i })
		if _, err := part.Follow(rest, never); err != nil {
			tasks = rest
		} else {
			narrowed.Jobs = append(narrowed.Jobs, j)
		}
	}
	return narrowed
}
