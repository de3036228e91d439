// Package feeders holds what the assembly and batching shops share: feeders that make the
// components of the jobs in one order, and lower bounds for a station that waits for them.
//
// Operation i of every job is on machine i, and the last is the assembly.
package feeders

import "planbook/solvers"

// Assembly is the length of the job's last operation.
func Assembly(job *solvers.Job) solvers.Time { return job.Operations[len(job.Operations)-1].Duration }

// Components are all the job's operations but the last.
func Components(job *solvers.Job) []solvers.Operation { return job.Operations[:len(job.Operations)-1] }

// Feed makes the job's components as soon as the feeders are free, moves those moments on, and
// returns when the job is ready to be assembled.
func Feed(free []solvers.Time, job *solvers.Job) solvers.Time {
	ready := job.Release
	for i, component := range Components(job) {
		if component.Duration > 0 {
			free[i] = max(free[i], job.Release) + component.Duration
			ready = max(ready, free[i])
		}
	}
	return ready
}

// Schedule starts every component as soon as the order allows, and every assembly when its job is
// ready. It is for the caller to hold assemblies back until the station is free.
func Schedule(p *solvers.Problem, order []int) solvers.Schedule {
	schedule, free := solvers.NewSchedule(p), make([]solvers.Time, p.Machines)
	for _, j := range order {
		job, starts := &p.Jobs[j], schedule.Starts[j]
		starts[len(starts)-1] = Feed(free, job)
		for i, component := range Components(job) {
			starts[i] = job.Release
			if component.Duration > 0 {
				starts[i] = free[i] - component.Duration
			}
		}
	}
	return schedule
}
