// Package free plans coupled tasks in any order, one job inside another's delay included.
//
// It makes ever wider sweeps, two at a time. Each takes the next job from the first few that are
// left of some promising order: one that suits the dates and weights, or that of the best plan so
// far. When only the machine's time counts, the second sweep runs over the mirrored shop. On a small
// table a sweep sooner or later drops nothing, and so proves its plan.
package free

import (
	"fmt"
	"math/rand/v2"
	"os"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/fixed"
	"planbook/solvers/coupled/internal/shop"
	"planbook/solvers/coupled/internal/zone"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/reorder"
)

// Time and Cost are the solvers' own.
type (
	Time = solvers.Time
	Cost = solvers.Cost
)

const (
	rowOrderWork = 150_000_000 // the most that goes into the row order: under a second
	provable     = 16          // more jobs than this are past proving by a sweep
	staleRounds  = 3           // at full width and without gain, before the search is out of ideas
)

// Solve returns the best plan that it finds for a shop in which every job needs the machine, a
// lower bound, and the cost of the best plan that it finds in row order.
func Solve(meter *effort.Meter, s *shop.Shop, seed uint64) (plan shop.Plan, bound, rowOrder Cost) {
	// The row order gets all that it would get alone, so that the free plan is never the worse.
	inOrder := fixed.NewSearch(s)
	inOrderMeter := meter.Part(rowOrderWork)
	inOrder.Run(inOrderMeter.Part(rowOrderWork / 20))

	r := &search{Shop: s, meter: meter, best: inOrder.Best, random: rand.New(rand.NewPCG(seed, 0)), width: 1}
	r.bound = lowerBound(meter, s, r.best)
	r.start()
	if r.worthwhile() {
		r.round()
	}
	inOrder.Run(inOrderMeter)
	if inOrder.Best.Cost <= r.best.Cost {
		r.best = inOrder.Best
	}
	for r.worthwhile() && r.round() {
	}
	if r.best.Cost < inOrder.Best.Cost {
		sortTwins(s, r.best)
	}
	return r.best, r.bound, inOrder.Best.Cost
}

type search struct {
	*shop.Shop
	meter  *effort.Meter
	random *rand.Rand
	best   shop.Plan
	bound  Cost

	order []int // the promising order
	width int
	full  bool // memory allows no wider sweep
	stale int
}

func (r *search) worthwhile() bool {
	return r.bound < r.best.Cost && r.stale < staleRounds && !r.meter.Over()
}

// start tries first fit on some orders, which is all that a huge table may have time for.
func (r *search) start() {
	if r.bound == r.best.Cost || r.meter.Cancelled() {
		return
	}
	r.order = byLead(r.Shop)
	r.best.Keep(putBack(r.Select(r.order).FirstFit(), r.order))
	if isPacking(r.Shop) && env("O", 0) == 0 {
		r.order = reorder.Rows(len(r.Jobs))
	} else if !r.meter.Cancelled() && !isPacking(r.Shop) {
		r.order = byUrgency(r.meter, r.Shop, pace(r.Shop, r.best), r.random.Uint64())
		r.best.Keep(putBack(r.Select(r.order).FirstFit(), r.order))
	}
}

// round makes two sweeps, and reports whether they came to their end.
func (r *search) round() bool {
	tastes := [2]taste{tuned, tuned}
	if r.full {
		tastes = [2]taste{tuned.vary(r.random), tuned.vary(r.random)}
	}
	if !isPacking(r.Shop) && len(r.Jobs) <= 2000 && env("U", 1) > 0 {
		r.order = byUrgency(r.meter, r.Shop, pace(r.Shop, r.best), r.random.Uint64())
	}
	orders := [2][]int{r.order, r.order}
	var mirror *shop.Mirror
	if isPacking(r.Shop) {
		mirror = r.Select(r.order).Mirror()
	}
	if mirror == nil {
		orders[1], tastes[1] = byStart(r.best), tuned.vary(r.random)
	}
	shops := [2]*shop.Shop{r.Fork().Select(orders[0]), r.Fork().Select(orders[1])}
	if mirror != nil {
		shops[1] = mirror.Shop
	}
	outcomes, finished := zone.Run(r.meter, r.sweep(shops[0], orders[0], tastes[0]), r.sweep(shops[1], orders[1], tastes[1]))
	if mirror != nil {
		outcomes[1].Plan = mirror.Reflect(outcomes[1].Plan, r.meter.Cancelled)
	}

	before := r.best.Cost
	for i, outcome := range outcomes {
		r.best.Keep(putBack(outcome.Plan, orders[i]))
		r.bound, r.full = max(r.bound, outcome.Bound), r.full || outcome.Full
	}
	if os.Getenv("V") != "" {
		fmt.Println("free", r.width, outcomes[0].Plan.Cost, outcomes[1].Plan.Cost, r.best.Cost, r.bound, r.meter.Spent()/200000)
	}
	switch {
	case !r.full:
		r.width *= 2
	case r.best.Cost == before:
		r.stale++
	default:
		r.stale = 0
	}
	return finished
}

func (r *search) sweep(s *shop.Shop, order []int, t taste) zone.Sweep {
	n, choices, memory := len(s.Jobs), int(pC), int(pM)
	if isPacking(s) {
		choices = 128
	}
	if choices = min(n, choices, 8*r.width); n <= provable {
		memory = n
	}
	g := newGuide(s, pick(r.best, order), choices, r.bound, t)
	return zone.Sweep{Shop: s, Guide: g, Credits: g.credits, Choices: choices, Width: r.width, Memory: memory, Beat: r.best.Cost}
}
