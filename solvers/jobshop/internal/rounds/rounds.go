// Package rounds runs several searches side by side, with a result that depends neither on the
// number of cores nor on their speed. In each round every search does a counted amount of work;
// between rounds, while all are paused, they learn what the others have found.
package rounds

import (
	"context"
	"iter"
	"math"
	"slices"

	"planbook/solvers"
	"planbook/solvers/internal/parallel"
	"planbook/solvers/jobshop/internal/shop"
)

// Work is counted in steps of an inner loop, each a nanosecond or two.
const (
	workPerIteration = 1 << 14
	firstRound       = 1 << 14 // rounds start short, so that small tables end at once
	longestRound     = 1 << 24 // far above the cost of a pause, and far below any time limit
)

// Standing is the best plan found and the highest lower bound proved.
type Standing struct {
	Best  shop.Plan
	Bound solvers.Cost
}

// Search is one of the searches that take part.
type Search struct {
	Share int         // of the work, relative to the others
	Run   func(*Lane) // may return early, when it has nothing more to try
	// Sync, if set, is called between rounds, one search after the other. Only here may a search
	// change what it shares with others.
	Sync func()
}

// Lane is a search's link to the rest.
type Lane struct {
	known  Standing
	found  []solvers.Time // the starts of known.Best, when this lane found it
	credit int64
	over   bool

	pause  func(struct{}) bool
	resume func() (struct{}, bool)
	stop   func()
}

// Spend counts work, and waits for the next round when this one's is used up. Once it returns
// false the search must return soon, and nothing more that it reports is heard.
func (l *Lane) Spend(work int) bool {
	l.credit -= int64(work)
	for l.credit < 0 && !l.over {
		l.over = !l.pause(struct{}{})
	}
	return !l.over
}

// Best is the best plan known. Its starts hold only until the next call of Spend or Offer.
func (l *Lane) Best() shop.Plan { return l.known.Best }

// Bound is the highest lower bound known.
func (l *Lane) Bound() solvers.Cost { return l.known.Bound }

// Offer reports a plan, and copies it if it is the best known.
func (l *Lane) Offer(plan shop.Plan) {
	if plan.Cost < l.known.Best.Cost {
		l.found = append(l.found[:0], plan.Starts...)
		l.known.Best = shop.Plan{Starts: l.found, Cost: plan.Cost}
	}
}

// Prove reports that no plan costs less than bound.
func (l *Lane) Prove(bound solvers.Cost) { l.known.Bound = max(l.known.Bound, bound) }

// Run improves on a standing until its plan is proved best, ctx ends, the iterations (if not 0)
// are used up, or every search has returned.
func Run(ctx context.Context, standing Standing, iterations int64, searches []Search) Standing {
	lanes := make([]Lane, len(searches))
	// Coroutines are made, resumed and stopped on fresh goroutines only, because they cannot pass
	// between a goroutine that is locked to its thread, as the caller may be, and others.
	defer parallel.Run(len(lanes), func(i int) {
		if lanes[i].stop != nil {
			lanes[i].stop()
		}
	})
	left := int64(math.MaxInt64)
	if iterations > 0 {
		left = min(iterations, left/workPerIteration) * workPerIteration
	}
	for work := int64(firstRound); left > 0 && standing.Bound < standing.Best.Cost && ctx.Err() == nil; work = min(2*work, longestRound) {
		work = min(work, left)
		left -= work
		if !grant(lanes, searches, work) {
			break
		}
		parallel.Run(len(lanes), func(i int) { lanes[i].advance(searches[i], standing) })
		standing = merge(standing, lanes)
		for _, search := range searches {
			if search.Sync != nil {
				search.Sync()
			}
		}
	}
	return standing
}

// grant shares out a round's work, and reports whether any search is left to do it.
func grant(lanes []Lane, searches []Search, work int64) bool {
	shares := int64(0)
	for i := range lanes {
		if !lanes[i].over {
			shares += int64(searches[i].Share)
		}
	}
	for i := range lanes {
		if !lanes[i].over {
			lanes[i].credit += work * int64(searches[i].Share) / shares
		}
	}
	return shares > 0
}

// advance runs the lane's search for one round.
func (l *Lane) advance(search Search, standing Standing) {
	if l.resume == nil {
		l.resume, l.stop = iter.Pull(func(pause func(struct{}) bool) {
			l.pause = pause
			search.Run(l)
			l.over = true
		})
	}
	l.known = standing
	l.resume()
}

// merge takes the best of what the lanes know; in a tie, the first lane's.
func merge(standing Standing, lanes []Lane) Standing {
	for i := range lanes {
		known := lanes[i].known
		standing.Bound = max(standing.Bound, known.Bound)
		if known.Best.Cost < standing.Best.Cost {
			standing.Best = shop.Plan{Starts: slices.Clone(known.Best.Starts), Cost: known.Best.Cost}
		}
	}
	return standing
}
