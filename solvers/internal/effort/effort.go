// Package effort counts a search's work, so that its path depends on the count alone and the
// clock can only end it. A unit of work is a few additions and comparisons: some 5 nanoseconds.
package effort

import (
	"context"
	"math"
)

const (
	perIteration = 4000    // units in one of Search.Iterations
	perLook      = 1 << 14 // units between two looks at the context
	unlimited    = math.MaxInt64 / 2
)

// Meter is an allowance of work. It is for one goroutine.
type Meter struct {
	ctx          context.Context
	spent, limit int64
	nextLook     int64
}

// NewMeter allows so many iterations, or any number if that is zero, until ctx ends.
func NewMeter(ctx context.Context, iterations int64) *Meter {
	limit := int64(unlimited)
	if iterations > 0 && iterations < unlimited/perIteration {
		limit = iterations * perIteration
	}
	return &Meter{ctx: ctx, limit: limit}
}

// Spend counts work, and reports whether the search may go on.
func (m *Meter) Spend(work int) bool {
	m.spent += int64(work)
	return m.spent < m.nextLook || !m.Over()
}

// Over reports whether the allowance is used up or the context has ended.
func (m *Meter) Over() bool {
	if m.spent >= m.limit || m.Cancelled() {
		m.nextLook = 0
		return true
	}
	m.nextLook = min(m.spent+perLook, m.limit)
	return false
}

// Cancelled reports whether the context has ended.
func (m *Meter) Cancelled() bool { return m.ctx.Err() != nil }

// Spent is the work counted so far.
func (m *Meter) Spent() int64 { return m.spent }

// Left is the work still allowed.
func (m *Meter) Left() int64 { return max(0, m.limit-m.spent) }

// Part returns a meter of its own for at most so much of the work that is left.
// What it spends is counted here only by Settle.
func (m *Meter) Part(work int64) *Meter {
	return &Meter{ctx: m.ctx, limit: min(work, m.Left())}
}

// Settle counts the work of parts that have ended.
func (m *Meter) Settle(parts ...*Meter) {
	for _, part := range parts {
		m.spent += part.spent
	}
}
