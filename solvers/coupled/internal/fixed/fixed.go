// Package fixed plans coupled tasks whose first tasks keep the row order, as do their second tasks.
package fixed

import (
	"context"
	"fmt"
	"os"
	"slices"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/shop"
	"planbook/solvers/coupled/internal/zone"
)

// Time and Cost are the solvers' own.
type (
	Time = solvers.Time
	Cost = solvers.Cost
)

const (
	widest      = 1 << 14
	firstMemory = 8
)

// Solve returns the best plan that it finds for a shop in which every job needs the machine, and a lower bound.
func Solve(ctx context.Context, s *shop.Shop, budget *zone.Budget) (shop.Plan, Cost) {
	if plan, ok := linear(s); ok {
		return plan, plan.Cost
	}
	r := newSearch(s)
	for width, memory := 1, firstMemory; width <= widest && r.bound < r.best.Cost && !budget.Spent(ctx); {
		if exact := r.round(ctx, budget, width, memory); !exact {
			width *= 3
		} else if memory *= 2; memory >= 2*len(s.Jobs) {
			break
		}
	}
	return r.best, r.bound
}

type search struct {
	forward side
	mirror  *shop.Mirror
	back    side // of the mirror, if there is one
	best    shop.Plan
	bound   Cost
}

// side is a shop with what is known of its tails.
type side struct {
	*shop.Shop
	tails []Time
}

func newSide(s *shop.Shop) side {
	if s.Sums {
		return side{Shop: s}
	}
	tails := slices.Repeat([]Time{-solvers.Never}, len(s.Jobs))
	lengthen(s, tails)
	return side{s, tails}
}

// learn takes the earliest starts on the other side as tails on this one.
func (d side) learn(heads []Time, axis Time) {
	for i, head := range heads {
		j := len(d.Jobs) - 1 - i
		d.tails[j] = max(d.tails[j], d.Jobs[j].Length()+head-axis)
	}
	lengthen(d.Shop, d.tails)
}

func newSearch(s *shop.Shop) *search {
	r := &search{forward: newSide(s), mirror: s.Mirror(), best: s.FirstFit()}
	heads := earliestStarts(s)
	r.bound = s.Price(heads).Cost
	for j, tail := range r.forward.tails {
		r.bound = max(r.bound, Cost(heads[j]+tail))
	}
	if r.mirror != nil {
		r.back = newSide(r.mirror.Shop)
	}
	return r
}

// round makes a sweep for a plan and one for a bound, and reports whether the first was exact.
func (r *search) round(ctx context.Context, budget *zone.Budget, width, memory int) bool {
	beam, relaxed := r.sweep(r.forward, width, memory), r.sweep(r.forward, width, memory)
	if r.mirror != nil {
		relaxed = r.sweep(r.back, width, memory)
	}
	relaxed.Merges = true
	outcomes := budget.Run(ctx, beam, relaxed)
	r.best.Keep(outcomes[0].Plan)
	r.bound = max(r.bound, outcomes[0].Bound, outcomes[1].Bound)
	if r.mirror != nil {
		r.forward.learn(outcomes[1].Heads, r.mirror.Axis)
	}
	if os.Getenv("V") != "" {
		fmt.Println(width, memory, r.best.Cost, r.bound, outcomes[0].Exact, outcomes[1].Exact, outcomes[0].Work/1e6, outcomes[1].Work/1e6)
	}
	return outcomes[0].Exact
}

func (r *search) sweep(d side, width, memory int) zone.Sweep {
	sweep := zone.Sweep{Shop: d.Fork(), InOrder: true, Choices: 1, Width: width, Memory: memory, Beat: r.best.Cost, Tails: d.tails}
	if d.Sums {
		sweep.Guide = newTardinessGuide(sweep.Shop, r.best)
	} else {
		sweep.Guide = &latenessGuide{pace: newPace(sweep.Shop), tails: d.tails, loads: mostUrgent(d.Shop), floor: r.bound}
	}
	return sweep
}
