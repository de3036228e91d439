package relax

import "planbook/solvers"

// Alone is the cost if no job ever waited for another. It bounds any shop whose jobs do their
// operations one after the other, in linear time.
func Alone(p *solvers.Problem) solvers.Cost {
	bound := p.Objective.Empty()
	for j := range p.Jobs {
		job := &p.Jobs[j]
		finish := job.Release
		for _, op := range job.Operations {
			finish += op.Duration
		}
		bound = p.Objective.Join(bound, p.Objective.Term(job, finish))
	}
	return bound
}
