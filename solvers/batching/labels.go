package batching

import (
	"math"

	"planbook/solvers"
	"planbook/solvers/internal/effort"
	"planbook/solvers/internal/reorder"
)

const widest = math.MaxInt32

var Labels, Opens, Passes int

func (l *line) leastSum(meter *effort.Meter, best *reorder.Outcome, width int) {
	best.LowerBound = l.unbatched()
	s := sweep{line: l, meter: meter}
	if ends := s.run(); ends != nil {
		l.offer(best, ends)
		best.LowerBound = best.Value
	}
}

type open struct {
	free solvers.Time
	cost solvers.Cost
	node int32
	dead bool
}

type group struct {
	first int
	work  solvers.Time
	opens []open
}

type label struct {
	end, start solvers.Time
	cost       solvers.Cost
	group      *group
	from       *open
}

type node struct{ count, parent int32 }

type sweep struct {
	*line
	meter               *effort.Meter
	groups              []group
	trail               []node
	front, spare, fresh []label
	j                   int
}

func (s *sweep) run() []bool {
	s.trail = []node{{0, -1}}
	s.groups = []group{{opens: []open{{}}}}
	for j := 1; j <= len(s.jobs); j++ {
		s.j = j
		s.front = s.front[:0]
		for g := range s.groups {
			s.close(&s.groups[g])
		}
		var opens []open
		for _, l := range s.front {
			s.trail = append(s.trail, node{int32(j), l.from.node})
			opens = append(opens, open{free: l.end, cost: l.cost, node: int32(len(s.trail) - 1)})
		}
		Labels += len(opens)
		kept := s.groups[:0]
		for _, g := range s.groups {
			k := g.opens[:0]
			for _, o := range g.opens {
				if !o.dead {
					k = append(k, o)
				}
			}
			if g.opens = k; len(k) > 0 && j-g.first < s.most {
				kept = append(kept, g)
			}
		}
		s.groups = append(kept, group{first: j, opens: opens})
		if s.meter.Over() {
			return nil
		}
	}
	ends := make([]bool, len(s.jobs))
	for n := s.trail[len(s.trail)-1]; n.parent >= 0; n = s.trail[n.parent] {
		ends[n.count-1] = true
	}
	return ends
}

func (s *sweep) close(g *group) {
	j := s.j
	g.work = s.grow(g.work, s.jobs[j-1].assembly)
	for len(g.opens) > 1 && g.opens[1].free <= s.ready[j] {
		g.opens = g.opens[1:]
	}
	Opens += len(g.opens)
	s.meter.Spend(len(g.opens))
	out := s.spare[:0]
	w := s.weight[j]
	push := func(l label) {
		for len(out) > 0 {
			last := &out[len(out)-1]
			if l.cost+w*solvers.Cost(l.end-last.end) <= last.cost {
				s.retire(&l, last)
				out = out[:len(out)-1]
			} else if last.cost <= l.cost {
				s.retire(last, &l)
				return
			} else {
				break
			}
		}
		out = append(out, l)
	}
	at := 0
	for k := range g.opens {
		o := &g.opens[k]
		l := label{start: max(o.free, s.ready[j]), group: g, from: o, cost: o.cost}
		l.end = l.start + s.setup + g.work
		if s.objective == solvers.TotalCompletion {
			l.cost += (s.weight[g.first] - w) * solvers.Cost(l.end)
		} else {
			for _, job := range s.jobs[g.first:j] {
				l.cost += s.term(job, l.end)
			}
		}
		for ; at < len(s.front) && s.front[at].end <= l.end; at++ {
			push(s.front[at])
		}
		push(l)
	}
	for _, l := range s.front[at:] {
		push(l)
	}
	s.front, s.spare = out, s.front
}

func (s *sweep) retire(a, b *label) {
	if a.group.first < b.group.first {
		return
	}
	later, catchUp := max(0, a.end-b.end), max(0, b.start-a.start)
	if s.objective == solvers.TotalTardiness {
		catchUp += later
	}
	if s.oven {
		later, catchUp = max(0, a.start-b.start), catchUp+b.group.work-a.group.work
	}
	w := s.weight[s.j]
	if a.cost+w*solvers.Cost(later)+(s.weight[a.group.first]-w)*solvers.Cost(catchUp) <= b.cost {
		b.from.dead = true
	}
}
