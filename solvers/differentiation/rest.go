package differentiation

import "planbook/solvers"

// mostCrossings keeps the table of crossings to 200 MB.
const mostCrossings = 25_000_000

// rest bounds the cost of the jobs that a label has still to place, under one set of prices.
// The ratio rule's cost is what each chain costs alone, plus what each pair of chains costs one
// another, and both depend on the chains' next slots alone.
type rest struct {
	*chains
	prices    []price
	weight    []float64 // by slot: the weight on the arrivals from here on
	alone     []float64 // by slot: the chain's cost if the common machine were its own from time 0
	crossings []float64 // for each slot, a row over all slots of later chains
	row       []int     // by slot: where its row would begin if it had the earlier slots too
	rounding  float64
}

// newRest returns nil if the table would be too large.
func newRest(c *chains) *rest {
	n := len(c.slots)
	r := &rest{chains: c, row: make([]int, n), weight: make([]float64, n), alone: make([]float64, n), rounding: rounding(c.Problem)}
	size := 0
	for chain := range c.count() {
		later := c.first[chain+1]
		for i := c.first[chain]; i < later && size <= mostCrossings; i++ {
			r.row[i] = size - later
			size += n - later
		}
	}
	if size > mostCrossings {
		return nil
	}
	r.crossings = make([]float64, size)
	return r
}

func (r *rest) setPrices(prices []price) {
	r.prices = append(r.prices[:0], prices...)
	for chain := r.count() - 1; chain >= 0; chain-- {
		later := r.first[chain+1]
		for i := later - 2; i >= r.first[chain]; i-- {
			length := float64(r.slots[i].common)
			r.weight[i] = prices[i].arrival + r.weight[i+1]
			r.alone[i] = prices[i].fixed + length*r.weight[i] + r.alone[i+1]
			for k := len(r.slots) - 1; k >= later; k-- {
				if other := &r.slots[k]; other.job != noJob {
					// Whichever job goes first delays all that is left of the other chain.
					r.crossings[r.row[i]+k] = min(
						length*r.weight[k]+r.crossings[r.row[i+1]+k],
						float64(other.common)*r.weight[i]+r.crossings[r.row[i]+k+1])
				}
			}
		}
	}
}

// outlook is the part of the bound that all labels of a node share.
type outlook struct {
	weight float64 // on the common machine's free time
	fixed  float64
}

func (r *rest) outlook(next []int32) outlook {
	o := outlook{fixed: -r.rounding}
	for chain, i := range next {
		o.weight += r.weight[i]
		o.fixed += r.alone[i]
		for _, k := range next[chain+1:] {
			o.fixed += r.crossings[r.row[i]+int(k)]
		}
	}
	return o
}

// advance returns the outlook after one chain has placed its next job.
func (r *rest) advance(o outlook, next []int32, chain int) outlook {
	i := int(next[chain])
	o.weight += r.weight[i+1] - r.weight[i]
	o.fixed += r.alone[i+1] - r.alone[i]
	for _, k := range next[:chain] {
		o.fixed += r.crossings[r.row[k]+i+1] - r.crossings[r.row[k]+i]
	}
	for _, k := range next[chain+1:] {
		o.fixed += r.crossings[r.row[i+1]+int(k)] - r.crossings[r.row[i]+int(k)]
	}
	return o
}

// bound returns a cost that no plan can go below once it has come so far at the given cost.
func (r *rest) bound(cost solvers.Cost, o outlook, next []int32, now solvers.Time, free []solvers.Time) float64 {
	bound := o.fixed + o.weight*float64(now)
	for chain, i := range next {
		bound += r.prices[i].queue * float64(free[chain])
	}
	const roundDown = 1 - 1e-15 // a large cost may be rounded up on its way to a float
	return float64(cost)*roundDown + max(bound, 0)
}
