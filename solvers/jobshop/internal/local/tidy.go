package local

import "planbook/solvers/jobshop/internal/shop"

// tidyWork bounds the steps of Tidy, which runs after the time limit, to some hundredths of a second.
const tidyWork = 1 << 24

// Tidy brings a plan nearer the row order at no cost: it swaps neighbours on a machine that stand
// against the order of their rows, wherever that makes the plan no worse.
func Tidy(s *shop.Shop, plan shop.Plan) shop.Plan {
	if len(s.Ops)*len(s.Ops) > tidyWork {
		return plan // too large for even one sweep
	}
	row := make([]int, len(s.Ops))
	for i, op := range s.Rows {
		row[op] = i
	}
	g, cost, work := newGraph(s), plan.Cost, 0
	g.load(plan.Order())
	swap := func(op, past int32) bool {
		first, _, ok := g.apply(move{op, past, early})
		work += g.updateEnds(first) + len(s.Jobs)
		return ok
	}
	for again := true; again; {
		again = false
		for _, op := range s.Rows {
			ahead := g.links[early][op].machine
			if ahead == g.none || row[ahead] < row[op] || work > tidyWork || !swap(op, ahead) {
				continue
			}
			if tried := g.cost(); tried <= cost {
				cost, again = tried, true
			} else {
				swap(ahead, op)
			}
		}
	}
	var tidied shop.Plan
	g.save(&tidied, g.cost())
	return tidied
}
