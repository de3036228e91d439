package free

import (
	"math"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/shop"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/relax"
	"planbook/solvers/internal/reorder"
)

// lowerBound returns a cost that no order of the jobs can beat. It takes O(n log n), and settles
// for less once the time is up.
func lowerBound(meter *effort.Meter, s *shop.Shop, best shop.Plan) Cost {
	heads := make([]Time, len(s.Jobs))
	for j := range s.Jobs {
		heads[j] = s.Shifts.Fit(&s.Jobs[j], s.Jobs[j].Release)
	}
	bounds := []func() Cost{
		func() Cost { return loadBound(s) },
		func() Cost { return machineBound(s, heads, wholeJob(s)) },
		func() Cost { return machineBound(s, heads, firstTask) },
		func() Cost { return machineBound(s, heads, secondTask) },
	}
	if s.Sums {
		bounds[0] = func() Cost { return busyTimeBound(s, best) }
	}
	bound := s.Price(heads).Cost
	for _, next := range bounds {
		if meter.Cancelled() {
			break
		}
		bound = max(bound, next())
	}
	return bound
}

// A view shows part of a job to one machine that may interrupt its work. Its Head counts from the
// job's start.
type view func(job *shop.Job) relax.Task

func firstTask(job *shop.Job) relax.Task {
	return relax.Task{Length: job.First, Tail: job.Delay + job.Second}
}

func secondTask(job *shop.Job) relax.Task {
	return relax.Task{Head: job.Lead(), Length: job.Second}
}

// wholeJob shows both tasks, and with them a delay that is too short for any task.
func wholeJob(s *shop.Shop) view {
	shortest := solvers.Never
	for task := range shop.Task(2 * len(s.Jobs)) {
		if duration := s.Duration(task); duration > 0 {
			shortest = min(shortest, duration)
		}
	}
	return func(job *shop.Job) relax.Task {
		switch {
		case job.First == 0:
			return secondTask(job)
		case job.Second == 0:
			return firstTask(job)
		case job.Delay < shortest && s.Shifts == nil:
			return relax.Task{Length: job.Length()}
		}
		return relax.Task{Length: job.Work()}
	}
}

// machineBound bounds one view of the jobs. It counts working time, in which no job is later than
// on the clock, although it may be less early.
func machineBound(s *shop.Shop, heads []Time, show view) Cost {
	tasks, undated := make([]relax.Task, len(s.Jobs)), true
	for j := range s.Jobs {
		job := &s.Jobs[j]
		task := show(job)
		task.Head, task.Weight, task.Due = s.Shifts.Worked(heads[j]+task.Head), job.Weight, job.Due
		if s.Shifts != nil && job.Due != solvers.Never {
			task.Due, task.Tail = s.Shifts.Worked(job.Due-task.Tail), 0
		}
		tasks[j], undated = task, undated && job.Due == 0
	}
	var machine relax.Machine
	switch {
	case s.Sums && undated && s.Shifts == nil:
		return machine.Bound(solvers.TotalCompletion, tasks)
	case s.Sums:
		return machine.Bound(solvers.TotalTardiness, tasks)
	}
	late := machine.Bound(solvers.MaxLateness, tasks)
	switch {
	case s.Shifts == nil:
		return late
	case late <= 0:
		return s.Nothing()
	case undated:
		return max(late, Cost(s.Shifts.Done(lastEnd(tasks))))
	}
	return late
}

// lastEnd returns the soonest end of the tasks that need the machine.
func lastEnd(tasks []relax.Task) Time {
	var end Time
	for _, j := range reorder.Sorted(len(tasks), func(j int) Time { return tasks[j].Head }) {
		if tasks[j].Length > 0 {
			end = max(end, tasks[j].Head) + tasks[j].Length
		}
	}
	return end
}

// loadBound works the jobs without a pause in order of due date, and reads their lateness off the clock.
func loadBound(s *shop.Shop) Cost {
	bound := s.Nothing()
	var load Time
	for _, j := range reorder.Sorted(len(s.Jobs), func(j int) Time { return s.Jobs[j].Due }) {
		job := &s.Jobs[j]
		load += job.Work()
		bound = s.Charge(bound, job, s.Shifts.Done(load)-job.Length())
	}
	return bound
}

// busyTimeBound bounds costs that add up, and is the one bound that sees the delays and the pauses.
// A job finishes a fixed time after the mean moment at which it holds the machine, and the weighted
// sum of those means is least if the machine works without a pause in order of work for weight.
// That bounds the lateness of the jobs that are late in the best plan.
func busyTimeBound(s *shop.Shop, best shop.Plan) Cost {
	var sum, size float64
	var worked Time
	for _, j := range byRatio(s) {
		job := &s.Jobs[j]
		if s.Charge(0, job, best.Starts[j]) == 0 {
			continue
		}
		first, second, work := float64(job.First), float64(job.Second), float64(job.Work())
		finish := s.Shifts.Mean(worked, worked+job.Work()) + (first*(first/2+float64(job.Delay)+second)+second*second/2)/work
		sum += float64(job.Weight) * (finish - float64(job.Due))
		size += float64(job.Weight) * (finish + math.Abs(float64(job.Due)))
		worked += job.Work()
	}
	const rounding = 1e-9 // far above what the sums can have lost
	return Cost(math.Ceil(sum - rounding*size))
}
