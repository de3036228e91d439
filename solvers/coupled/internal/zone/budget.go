package zone

import (
	"context"
	"math"

	"planbook/solvers/internal/parallel"
)

// workPerIteration makes an iteration some tens of microseconds.
const workPerIteration = 30_000

// Budget is the work that a search may still do.
type Budget struct{ left int64 }

// NewBudget returns a budget of so many iterations. Zero is no limit.
func NewBudget(iterations int64) *Budget {
	if iterations <= 0 || iterations > math.MaxInt64/workPerIteration {
		return &Budget{math.MaxInt64}
	}
	return &Budget{iterations * workPerIteration}
}

// Spent reports whether the search must stop.
func (b *Budget) Spent(ctx context.Context) bool { return b.left <= 0 || ctx.Err() != nil }

// Run makes the sweeps side by side, each with an equal share of the budget.
func (b *Budget) Run(ctx context.Context, sweeps ...Sweep) []Outcome {
	outcomes, share := make([]Outcome, len(sweeps)), b.left/int64(len(sweeps))
	parallel.Run(len(sweeps), func(i int) { outcomes[i] = sweeps[i].Run(ctx, share) })
	for _, outcome := range outcomes {
		b.left -= outcome.Work
		if outcome.Work >= share {
			b.left = min(b.left, 0) // the next round would be cut short as well
		}
	}
	return outcomes
}
