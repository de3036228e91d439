package coupled

import (
	"slices"

	"planbook/solvers"
)

type Time = solvers.Time

// cycle is a calendar that repeats its spans with a short period.
type cycle struct {
	period Time
	spans  []solvers.Span // within one period, and not touching its end
}

func (c cycle) Open(t Time) solvers.Span {
	for base := t - t%c.period; ; base += c.period {
		for _, span := range c.spans {
			if base+span.End > t {
				return solvers.Span{Start: base + span.Start, End: base + span.End}
			}
		}
	}
}

func (c cycle) Reach(t Time) Time { return t + c.period }

func length(p *solvers.Problem, step solvers.Step) Time {
	return p.Jobs[step.Job].Operations[step.Index].Duration
}

// when returns the span of a task, given the starts of the jobs.
func when(p *solvers.Problem, starts []Time, step solvers.Step) solvers.Span {
	start := starts[step.Job]
	if step.Index == 1 {
		start += p.Jobs[step.Job].Operations[0].Duration + p.Jobs[step.Job].Delay
	}
	return solvers.Span{Start: start, End: start + length(p, step)}
}

func onShift(p *solvers.Problem, task solvers.Span) bool {
	if p.Shifts == nil || task.Start == task.End {
		return true
	}
	span := p.Shifts.Open(task.Start)
	return span.Start <= task.Start && task.End <= span.End
}

// costOf returns the cost of the first so many jobs.
func costOf(p *solvers.Problem, starts []Time, jobs int) solvers.Cost {
	cost := p.Objective.Empty()
	for j := range jobs {
		cost = p.Objective.Join(cost, p.Objective.Term(&p.Jobs[j], when(p, starts, solvers.Step{Job: j, Index: 1}).End))
	}
	return cost
}

// horizon is past the starts of any plan without needless waiting.
func horizon(p *solvers.Problem) Time {
	var end Time
	for _, job := range p.Jobs {
		end = max(end, job.Release)
	}
	for _, job := range p.Jobs {
		end += job.Operations[0].Duration + job.Delay + job.Operations[1].Duration
		if p.Shifts != nil {
			end = p.Shifts.Reach(end)
		}
	}
	return end
}

// timeOrder raises starts until the tasks follow the order. It returns nil if they never do.
func timeOrder(p *solvers.Problem, order []solvers.Step) []Time {
	order = slices.DeleteFunc(slices.Clone(order), func(step solvers.Step) bool { return length(p, step) == 0 })
	starts, limit := make([]Time, len(p.Jobs)), horizon(p)
	for j, job := range p.Jobs {
		starts[j] = job.Release
	}
	for moved := true; moved; {
		var free Time
		moved = false
		for _, step := range order {
			if early := free - when(p, starts, step).Start; early > 0 {
				starts[step.Job], moved = starts[step.Job]+early, true
			}
			for !onShift(p, when(p, starts, step)) && starts[step.Job] <= limit {
				starts[step.Job], moved = starts[step.Job]+1, true
			}
			if starts[step.Job] > limit {
				return nil
			}
			free = when(p, starts, step).End
		}
	}
	return starts
}

// byOrders returns the optimum over all orders of the tasks.
func byOrders(p *solvers.Problem) solvers.Cost {
	var tasks []solvers.Step
	for j := range p.Jobs {
		for index := range 2 {
			if step := (solvers.Step{Job: j, Index: index}); length(p, step) > 0 {
				tasks = append(tasks, step)
			}
		}
	}
	best := solvers.Unbounded
	var extend func(order, left []solvers.Step)
	extend = func(order, left []solvers.Step) {
		starts := timeOrder(p, order)
		if starts == nil || costOf(p, starts, len(starts)) >= best {
			return // more tasks only make it later
		}
		if len(left) == 0 {
			best = costOf(p, starts, len(starts))
		}
		for i, step := range left {
			if !slices.ContainsFunc(left[:i], func(before solvers.Step) bool {
				return before.Job == step.Job || p.Sequence == solvers.Fixed && before.Index == step.Index
			}) {
				extend(append(order, step), slices.Delete(slices.Clone(left), i, i+1))
			}
		}
	}
	extend(nil, tasks)
	return best
}

// byStarts returns the optimum over all whole start times, and so does not rely on earliest plans.
func byStarts(p *solvers.Problem) solvers.Cost {
	best, starts, limit := solvers.Unbounded, make([]Time, len(p.Jobs)), horizon(p)
	var place func(j int)
	place = func(j int) {
		if j == len(starts) {
			best = costOf(p, starts, j)
			return
		}
		for starts[j] = p.Jobs[j].Release; starts[j] <= limit && costOf(p, starts, j+1) < best; starts[j]++ {
			if allowed(p, starts, solvers.Step{Job: j}) && allowed(p, starts, solvers.Step{Job: j, Index: 1}) {
				place(j + 1)
			}
		}
	}
	place(0)
	return best
}

// allowed reports whether a task suits the shifts and the tasks of the rows above it.
func allowed(p *solvers.Problem, starts []Time, step solvers.Step) bool {
	task := when(p, starts, step)
	if task.Start == task.End {
		return true
	}
	for j := range step.Job {
		for index := range 2 {
			other := when(p, starts, solvers.Step{Job: j, Index: index})
			ordered := p.Sequence == solvers.Fixed && index == step.Index
			if other.Start < other.End && task.Start < other.End && (ordered || other.Start < task.End) {
				return false
			}
		}
	}
	return onShift(p, task)
}
