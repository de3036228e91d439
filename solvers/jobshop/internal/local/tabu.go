package local

import (
	"math/bits"
	"math/rand/v2"

	"planbook/solvers"
	"planbook/solvers/jobshop/internal/rounds"
	"planbook/solvers/jobshop/internal/shop"
)

// A ban lasts for shortestBan steps and a random part of banSpread.
const shortestBan, banSpread = 4, 6

// tabu is a tabu search for the greatest lateness, of which the makespan is a case. Each step makes
// the most promising move of the neighbourhood N7 (Zhang, Li, Guan and Rao, 2007): within a block
// of one critical path, an operation goes to either end, or either end's operation goes inside.
type tabu struct {
	*graph
	random *rand.Rand
	banned bans

	critical []int32
	record   solvers.Time // the best cost of this run; a move that promises less is never banned
	allowed  choice       // the best move that is not banned
	fallback choice       // any move
}

// choice is a move drawn evenly from those that tie.
type choice struct {
	move
	estimate solvers.Time
	ties     uint32
}

func (c *choice) consider(m move, estimate solvers.Time, random *rand.Rand) {
	if estimate < c.estimate {
		c.estimate, c.ties = estimate, 0
	}
	if c.ties++; c.ties == 1 || random.Uint32N(c.ties) == 0 {
		c.move = m
	}
}

func newTabu(s *shop.Shop, random *rand.Rand) *tabu {
	return &tabu{graph: newGraph(s), random: random, banned: newBans(s)}
}

// improve searches from an order until so many steps in a row bring no better plan.
func (t *tabu) improve(lane *rounds.Lane, order []int32, patience int) (best shop.Plan) {
	t.load(order)
	work := t.updateTails(int32(len(order) - 1))
	t.banned.now += 1000
	best.Cost = solvers.Unbounded
	for idle := 0; idle < patience; idle++ {
		cost := t.cost()
		if cost < best.Cost {
			t.save(&best, cost)
			lane.Offer(best)
			t.record, idle = solvers.Time(cost), 0
		}
		m, ok := t.choose(solvers.Time(cost))
		if !lane.Spend(work+len(t.Jobs)+30*len(t.critical)) || !ok {
			break
		}
		t.ban(m)
		first, last, _ := t.apply(m)
		work = t.updateEnds(first) + t.updateTails(last) + 4*int(last-first)
	}
	return best
}

// choose returns the next move, if the critical path has any.
func (t *tabu) choose(cost solvers.Time) (move, bool) {
	last, ties := t.none, uint32(0)
	for j := range t.Jobs {
		if job := &t.Jobs[j]; t.path[early][job.Last]-job.Due == cost {
			if ties++; t.random.Uint32N(ties) == 0 {
				last = job.Last
			}
		}
	}
	t.critical = t.criticalPath(t.critical[:0], last, t.random.Uint64())
	t.allowed, t.fallback = choice{estimate: solvers.Never}, choice{}
	links := t.links[early]
	for path := t.critical; len(path) > 1; {
		size := 1
		for size < len(path) && links[path[size-1]].machine == path[size] {
			size++
		}
		if size > 1 {
			front, back := path[size-1], path[0]
			if t.start(front) > 0 {
				t.changeEnd(front, back, late)
			}
			if t.path[late][back]-links[back].duration != 0 {
				t.changeEnd(back, front, early)
			}
		}
		path = path[size:]
	}
	if t.allowed.ties > 0 {
		return t.allowed.move, true
	}
	return t.fallback.move, t.fallback.ties > 0
}

// changeEnd weighs the moves that give a block another operation at one end. The block runs from
// that end to far, towards the side inward.
//
// A move's estimate is the longest path through the operations that it reorders (Balas and
// Vazacopoulos, 1998). The stretch that is passed grows by one operation from move to move, so
// each estimate takes constant time.
func (t *tabu) changeEnd(end, far int32, inward side) {
	outward := inward.other()
	ahead, behind, after, before := t.links[inward], t.links[outward], t.path[inward], t.path[outward]
	alone := func(op int32) stretch {
		return single(before[behind[op].job], ahead[op].duration, after[ahead[op].job])
	}
	entry, outer := before[behind[end].machine], alone(end)
	inner := nothing // the operations between end and op
	for op := end; op != far; {
		op = ahead[op].machine
		exit, current := after[ahead[op].machine], alone(op)
		// With nothing between them, both moves are the same swap.
		if inner.length > 0 {
			if estimate := current.then(outer).then(inner).longest(entry, exit); estimate <= t.allowed.estimate {
				t.weigh(move{op, end, outward}, estimate)
			}
		}
		inner = inner.then(current)
		if estimate := inner.then(outer).longest(entry, exit); estimate <= t.allowed.estimate {
			t.weigh(move{end, op, inward}, estimate)
		}
	}
}

func (t *tabu) weigh(m move, estimate solvers.Time) {
	switch {
	case !t.safe(m):
	case estimate < t.record || !t.isBanned(m):
		t.allowed.consider(m, estimate, t.random)
	case t.allowed.ties == 0:
		t.fallback.consider(m, 0, t.random)
	}
}

// safe reports that a move is certainly possible: the path lengths rule out a path from the next
// operation of the moved one's job to the operation that it passes.
func (t *tabu) safe(m move) bool {
	links, after, before := t.links[m.to], t.path[m.to], t.path[m.to.other()]
	next := links[m.op].job
	if int(next) >= len(t.Ops) {
		return true
	}
	return next != m.past &&
		(after[next]-links[next].duration < after[m.past] || before[next] > before[m.past]-links[m.past].duration)
}

// isBanned reports whether a move would restore the order of a pair that was lately reversed.
func (t *tabu) isBanned(m move) bool {
	links := t.links[m.to]
	for op := m.op; op != m.past; {
		op = links[op].machine
		if *t.banned.until(m.op, op, m.to) > t.banned.now {
			return true
		}
	}
	return false
}

// ban forbids for some steps to undo any part of a move that is about to be made.
func (t *tabu) ban(m move) {
	t.banned.now++
	until := t.banned.now + shortestBan + t.random.Int64N(banSpread)
	for op := m.op; op != m.past; {
		op = t.links[m.to][op].machine
		*t.banned.until(op, m.op, m.to) = until
	}
}

// bans holds, for each pair of operations of one machine, the step until which one may not pass
// the other. In a very large shop several pairs share a slot, which only bans a little more.
type bans struct {
	now         int64
	slots       []int64
	row, column []uint32
}

func newBans(s *shop.Shop) bans {
	const mostSlots = 1 << 18
	b := bans{row: make([]uint32, len(s.Ops)), column: make([]uint32, len(s.Ops))}
	pairs := 0
	for _, ops := range s.Machines {
		for i, op := range ops {
			b.row[op], b.column[op] = uint32(pairs), uint32(i)
			pairs += len(ops) | 1 // odd, so that rows which wrap round do not line up
		}
	}
	b.slots = make([]int64, 1<<bits.Len(uint(min(pairs, mostSlots-1))))
	return b
}

// until returns the slot for op passing another towards a side.
func (b *bans) until(op, past int32, to side) *int64 {
	if to == early {
		op, past = past, op
	}
	return &b.slots[(b.row[op]+b.column[past])&uint32(len(b.slots)-1)]
}
