package free

import (
	"slices"

	"planbook/solvers/coupled/internal/shop"
	"planbook/solvers/coupled/internal/zone"
	"planbook/solvers/internal/reorder"
)

const (
	provable       = 12  // more jobs than this are past proving by a sweep
	pushMemory     = 8   // see zone.Sweep.Memory
	packingChoices = 128 // when any job may as well come next
)

// attempt is a sweep, and the way back from its shop to the search's.
type attempt struct {
	zone.Sweep
	order    []int
	mirrored bool
}

// recipe says how an attempt goes about it.
type recipe struct {
	mirrored bool
	order    []int // nil is that of the best plan
	taste    taste
}

func (r *search) attempt(how recipe) attempt {
	s, best := r.Fork(), r.best
	if how.mirrored {
		s, best = r.mirror.Shop, r.mirror.Reflect(best)
	}
	order := how.order
	if order == nil {
		order = byHead(s, best)
	}
	s, best = s.Select(order), pick(best, order)

	n, choices, memory := len(s.Jobs), int(how.taste.choices), pushMemory
	if isPacking(s) {
		choices = packingChoices
	}
	if choices = min(n, choices, 8*r.width); n <= provable {
		choices, memory = n, n
	}
	guide := newGuide(s, best, choices, r.bound, how.taste)
	return attempt{order: order, mirrored: how.mirrored, Sweep: zone.Sweep{
		Shop: s, Guide: guide, Credits: guide.credits,
		Choices: choices, Width: r.width, Memory: memory, Beat: best.Cost,
	}}
}

// try makes two attempts side by side, and reports whether they came to their end.
func (r *search) try(first, second recipe) bool {
	attempts := []attempt{r.attempt(first), r.attempt(second)}
	outcomes, finished := zone.Run(r.meter, attempts[0].Sweep, attempts[1].Sweep)
	for i, outcome := range outcomes {
		r.bound = max(r.bound, outcome.Bound)
		if outcome.Plan.Starts == nil || outcome.Plan.Cost >= r.best.Cost {
			continue
		}
		plan := putBack(outcome.Plan, attempts[i].order)
		if attempts[i].mirrored {
			plan = r.earliest(r.mirror.Reflect(plan))
		}
		r.best.Keep(plan)
	}
	r.full = r.full || slices.ContainsFunc(outcomes, func(o zone.Outcome) bool { return o.Full })
	return finished
}

// earliest returns the earliest plan with the same order of tasks, unless time runs out.
func (r *search) earliest(plan shop.Plan) shop.Plan {
	order := make([]shop.Task, 0, 2*len(r.Jobs))
	for _, task := range reorder.Sorted(cap(order), func(t int) Time { return plan.Starts[shop.Task(t).Job()] + r.Span(shop.Task(t)).Start }) {
		order = append(order, shop.Task(task))
	}
	plan, _ = r.Follow(order, r.meter.Cancelled)
	return plan
}
