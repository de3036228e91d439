package jobshop

import (
	"context"

	"planbook/solvers"
	"planbook/solvers/internal/relax"
	"planbook/solvers/jobshop/internal/shop"
)

// machineBound is the highest cost if jobs waited for one another at one machine only.
// Alone is their cost if they waited at none.
func machineBound(ctx context.Context, p *solvers.Problem, s *shop.Shop, alone solvers.Cost) solvers.Cost {
	var machine relax.Machine
	var tasks []relax.Task
	bound := alone
	for _, ops := range s.Machines {
		if ctx.Err() != nil {
			break
		}
		tasks = machineTasks(tasks[:0], p, s, ops)
		others := alone
		if s.Sums {
			others -= visitorsAlone(s, ops)
		}
		bound = max(bound, p.Objective.Join(others, machine.Bound(p.Objective, tasks)))
	}
	return bound
}

// machineTasks appends a machine's operations as tasks. A sum may count each job only once, so
// there a job's visits to the machine become one task, which the relaxed machine may interrupt.
func machineTasks(tasks []relax.Task, p *solvers.Problem, s *shop.Shop, ops []int32) []relax.Task {
	for i, id := range ops {
		op := &s.Ops[id]
		if s.Sums && revisits(s, ops, i) {
			task := &tasks[len(tasks)-1]
			task.Length, task.Tail = task.Length+op.Duration, op.After
			continue
		}
		job := &p.Jobs[s.Jobs[op.Job].Index]
		tasks = append(tasks, relax.Task{Head: s.Head(id), Length: op.Duration, Tail: op.After, Weight: job.Weight, Due: job.Due})
	}
	return tasks
}

// visitorsAlone is the part of relax.Alone's sum that falls to the jobs which use a machine.
func visitorsAlone(s *shop.Shop, ops []int32) (sum solvers.Cost) {
	for i, id := range ops {
		if op := &s.Ops[id]; !revisits(s, ops, i) {
			sum += s.Jobs[op.Job].Tardiness(s.Head(id) + op.Duration + op.After)
		}
	}
	return sum
}

func revisits(s *shop.Shop, ops []int32, i int) bool {
	return i > 0 && s.Ops[ops[i-1]].Job == s.Ops[ops[i]].Job
}

// blendBound bounds a sum by a machine that does a share of every machine's work.
func blendBound(p *solvers.Problem, blend relax.Blend) solvers.Cost {
	tasks := make([]relax.Task, len(p.Jobs))
	for j := range p.Jobs {
		tasks[j] = blend.Task(&p.Jobs[j])
	}
	return blend.Unscale(new(relax.Machine).Bound(p.Objective, tasks))
}

// loads returns the time that each job takes on the blended machine.
func loads(p *solvers.Problem, s *shop.Shop, blend relax.Blend) []float64 {
	loads := make([]float64, len(s.Jobs))
	for j, job := range s.Jobs {
		loads[j] = float64(blend.Task(&p.Jobs[job.Index]).Length) / float64(blend.Scale)
	}
	return loads
}
