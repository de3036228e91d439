package differentiation

import (
	"math"

	"planbook/solvers"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/parallel"
	"planbook/solvers/internal/reorder"
)

const (
	// What a walk may hold: the steps of all its labels, and the times of one layer's candidates.
	mostSteps = 24 << 20
	mostTimes = 8 << 20

	firstPricing = 3000 // work for each job: some 200 rounds
	mostPricing  = 4e7  // work beside one walk

	// Once a beam this wide finds nothing new, a lattice this small is walked whole.
	convincing   = 256
	smallLattice = 3e6
)

// interleaveSums minimises a sum objective, in rounds of ever wider walks and ever better prices.
func (s shop) interleaveSums(meter *effort.Meter, c *chains, best *reorder.Outcome) {
	pricing := newPricing(c)
	part := meter.Part(min(int64(len(c.slots))*firstPricing, mostPricing))
	pricing.improve(part)
	meter.Settle(part)
	s.takePrices(pricing, best)

	rest := newRest(c)
	if rest == nil {
		s.priceOnly(meter, pricing, best)
		return
	}
	w := &walk{rest: rest}
	widest := max(1, min(mostSteps/len(c.Jobs), mostTimes/(c.count()*(c.count()+6))))
	for width := 1; !best.Proved() && meter.Spend(len(rest.crossings)) && !meter.Over(); {
		before := best.Value
		s.round(meter, w, pricing, width, best)
		switch {
		case width == widest:
			return
		case best.Value == before && width >= convincing && c.latticeSize() <= smallLattice:
			width = widest
		default:
			width = min(4*width, widest)
		}
	}
}

// round walks the lattice once, while the prices are improved for the next time.
func (s shop) round(meter *effort.Meter, w *walk, pricing *pricing, width int, best *reorder.Outcome) {
	w.setPrices(pricing.best)
	walking := meter.Part(meter.Left())
	beside := meter.Part(min(int64(width)*int64(len(s.Jobs))*int64(w.count())*20, mostPricing, meter.Left()/4))
	var order []int
	var bound solvers.Cost
	parallel.Run(2, func(task int) {
		if task == 0 {
			order, bound = w.run(walking, width, best.Value)
		} else {
			pricing.improve(beside)
		}
	})
	meter.Settle(walking, beside)
	if order != nil {
		best.Offer(s.Shop, reorder.Plan{Order: order})
	}
	best.LowerBound = max(best.LowerBound, bound)
	s.takePrices(pricing, best)
}

// priceOnly serves tables too large to walk: the prices give both the bound and the plan.
func (s shop) priceOnly(meter *effort.Meter, pricing *pricing, best *reorder.Outcome) {
	const converged = 50_000 // rounds
	for pricing.rounds < converged && !best.Proved() && !meter.Over() {
		part := meter.Part(mostPricing)
		pricing.improve(part)
		meter.Settle(part)
		s.takePrices(pricing, best)
	}
}

func (s shop) takePrices(pricing *pricing, best *reorder.Outcome) {
	best.Offer(s.Shop, reorder.Plan{Order: pricing.order()})
	best.LowerBound = min(best.Value, max(best.LowerBound, solvers.Cost(math.Ceil(pricing.bound-rounding(s.Problem)))))
}

func (c *chains) latticeSize() float64 {
	size := 1.0
	for chain := range c.count() {
		size *= float64(c.first[chain+1] - c.first[chain])
	}
	return size
}
