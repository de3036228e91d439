// Package rules plans by rules of thumb, in O(n log n) time a plan. They give the searches their
// start, and do most of the work in a shop too large to search.
package rules

import (
	"math"
	"math/rand/v2"

	"planbook/solvers"
	"planbook/solvers/jobshop/internal/rounds"
	"planbook/solvers/jobshop/internal/shop"
)

// Rules makes plans for one shop.
type Rules struct {
	*shop.Shop
	meanTime float64
	loads    []float64
}

// New returns the rules of a shop. A job's load is how much it takes of the busiest machines.
func New(s *shop.Shop, loads []float64) Rules {
	return Rules{Shop: s, meanTime: s.MeanDuration(), loads: loads}
}

// mix picks one of a family of dispatching rules. All its settings are above zero.
type mix [5]float64

const (
	ofLength = iota // how much an operation's own length counts in its rank
	ofRest          // how much the work after it counts
	ofLoad          // how much its job's load counts
	stretch         // how many times as long as its work a job is expected to take, with its waits
	notice          // how many average operations sooner than that it turns urgent
)

var usual = mix{ofLength: 0.2, ofRest: 0.05, ofLoad: 1, stretch: 2, notice: 4}

// First returns the plan of the usual rule.
func (r Rules) First() shop.Plan { return r.Dispatch(r.rule(usual)) }

// rule returns one rule of the family. For the greatest lateness, the job with the least time to
// spare goes first. For a sum, the urgent job with the least work for its weight does.
func (r Rules) rule(m mix) shop.Rule {
	return func(id int32) (solvers.Time, int64) {
		op := &r.Ops[id]
		job, length, rest := &r.Jobs[op.Job], float64(op.Duration), float64(op.After)
		switch {
		case job.Weight == 0:
			return solvers.Never, int64(id)
		case !r.Sums:
			return 0, int64(job.Due + shop.Ticks(m[ofLength]*length-m[stretch]*rest))
		}
		lead := m[stretch]*(length+rest) + m[notice]*r.meanTime
		ratio := (m[ofLength]*length + m[ofRest]*rest + m[ofLoad]*r.loads[op.Job]) / float64(job.Weight)
		// The bits of positive numbers are in the same order as the numbers.
		return job.Due - shop.Ticks(lead), int64(math.Float64bits(ratio))
	}
}

// Tune tries more rules, each a random change to the best so far. The larger the shop, the more
// this gains over a local search, above all for a sum.
func (r Rules) Tune(lane *rounds.Lane, random *rand.Rand) {
	trials := min(len(r.Ops)/10, 200)
	if !r.Sums {
		trials /= 16
	}
	best, least := usual, lane.Best().Cost
	for ; trials > 0 && lane.Spend(150*len(r.Ops)); trials-- {
		m := best
		for i := range m {
			m[i] *= math.Exp(0.7 * random.NormFloat64())
		}
		if plan := r.Dispatch(r.rule(m)); plan.Cost < least {
			best, least = m, plan.Cost
			lane.Offer(plan)
		}
	}
}
