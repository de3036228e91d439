// Package feedertest holds what the tests of the assembly and batching shops share. It uses none of
// the solvers' logic. Only tests import it.
package feedertest

import (
	"iter"

	"planbook/solvers"
)

// Draw returns a shop of so many jobs and feeders, with weights of 1 and no due dates.
func Draw(jobs, feeders int, length func() solvers.Time) *solvers.Problem {
	p := &solvers.Problem{Machines: feeders + 1, Jobs: make([]solvers.Job, jobs)}
	for j := range p.Jobs {
		p.Jobs[j] = solvers.Job{Operations: make([]solvers.Operation, p.Machines), Weight: 1, Due: solvers.Never}
		for i := range p.Machines {
			p.Jobs[j].Operations[i] = solvers.Operation{Machine: i, Duration: length()}
		}
	}
	return p
}

// Orders yields every order that the problem's sequence allows, in one slice that it reuses.
func Orders(p *solvers.Problem) iter.Seq[[]int] {
	order := make([]int, len(p.Jobs))
	for j := range order {
		order[j] = j
	}
	return func(yield func([]int) bool) {
		var permute func(first int) bool
		permute = func(first int) bool {
			if first == len(order) || p.Sequence == solvers.Fixed {
				return yield(order)
			}
			for k := first; k < len(order); k++ {
				order[first], order[k] = order[k], order[first]
				if !permute(first + 1) {
					return false
				}
				order[first], order[k] = order[k], order[first]
			}
			return true
		}
		permute(0)
	}
}

// Ready returns, by job, when its components are done if the feeders take the jobs in that order.
func Ready(p *solvers.Problem, order []int) []solvers.Time {
	ready := make([]solvers.Time, len(p.Jobs))
	for feeder := range p.Machines - 1 {
		var clock solvers.Time
		for _, j := range order {
			done := p.Jobs[j].Release
			if length := p.Jobs[j].Operations[feeder].Duration; length > 0 {
				clock = max(clock, done) + length
				done = clock
			}
			ready[j] = max(ready[j], done)
		}
	}
	return ready
}
