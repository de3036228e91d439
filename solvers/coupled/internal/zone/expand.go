package zone

import (
	"slices"

	"planbook/solvers"
)

// MostOpen limits a zone's open tasks, and so its size.
const MostOpen = 64

// expand offers every way to place one more job in a zone.
func (s *sweep) expand(parent int) {
	z := &s.layer.zones[parent]
	s.in.enter(z)
	s.parent = int32(parent)
	s.prospect.Depth, s.prospect.Pending = s.depth+1, z.pending
	for i, job := range z.pending {
		if s.twins != nil && s.twins[job] != nobody && slices.Contains(z.pending[:i], s.twins[job]) {
			continue
		}
		s.in.choose(int(job))
		s.prospect.Job, s.prospect.Work = int(job), z.work-s.Shop.Jobs[job].Work()
		s.prospect.Credit = s.credit(z, job)
		s.alone = solvers.Never
		if shifts := s.Shop.Shifts; shifts != nil {
			job := &s.Shop.Jobs[job]
			s.alone = shifts.Fit(job, max(job.Release, s.end(z)-s.in.head.Start)) + job.Length()
		}
		s.tryGaps()
	}
}

// credit returns the credit of a zone's jobs and one more.
func (s *sweep) credit(z *zone, job int32) float64 {
	if s.Credits == nil {
		return 0
	}
	return z.credit + s.Credits[job]
}

// end returns the earliest moment at which all of a zone's tasks are done.
func (s *sweep) end(z *zone) Time {
	if last := len(z.open); last > 0 {
		return z.matrix[last] + s.Shop.Duration(z.open[last-1])
	}
	return z.matrix[z.free()]
}

func (s *sweep) tryGaps() {
	in, z := &s.in, s.in.parent
	last, first := len(z.open), 0
	if s.InOrder && last > 0 && z.open[0].IsSecond() == (s.Shop.Jobs[in.job].First == 0) {
		first = last // the open tasks are of the head's own kind
	}
	if last == MostOpen {
		first = max(first, 1)
		s.lose(z.bound)
	}
	for in.headGap = first; in.headGap <= last; in.headGap++ {
		in.tailGap = in.headGap
		in.waits = s.InOrder && s.overtaken[in.job] && in.headGap == last && last < MostOpen
		if s.InOrder && in.paired() {
			in.tailGap = last
		}
		// A later gap for the tail only makes the head later, so once the head misses, all miss.
		for ; in.tailGap <= last && in.holds(in.headGap, in.head); in.tailGap++ {
			s.work += 3
			if in.holds(in.tailGap, in.tail) {
				s.tryWindows()
			}
			if !in.paired() {
				break
			}
		}
	}
}

// tryWindows offers the insertion once for each pair of working spans that its tasks could lie in.
func (s *sweep) tryWindows() {
	in, job := &s.in, &s.Shop.Jobs[s.in.job]
	to := in.pushes(s.to)
	// A head that starts after the job could have been done alone, and all before it, gains nothing.
	// A task that waits may have to, for as long as any job that comes before it matters.
	latest, enough := -to[0], s.alone-1-in.head.Start
	if in.waits {
		enough = max(enough, s.horizon)
	} else {
		latest = min(latest, enough)
	}
	for t, tried := max(job.Release, in.from(0)), 0; ; tried++ {
		window := s.Shop.Shifts.Window(job, t, latest)
		if window.Start > latest {
			return
		}
		m := s.judge(window, to)
		if m.bound >= s.Beat {
			return
		}
		if tried > s.Width+fewWindows {
			s.lose(m.bound)
			return
		}
		if s.offer(&m); window.End >= min(latest, enough) {
			return
		}
		t = window.End + 1
	}
}

// fewWindows is how many windows even the narrowest sweep tries for one insertion.
const fewWindows = 8

// judge works out the earliest times that the insertion leads to, and asks the guide about them.
func (s *sweep) judge(window solvers.Span, to []Time) move {
	in, z, p := &s.in, s.in.parent, &s.prospect
	p.Start, p.Open = window.Start, in.tasks(p.Open[:0])
	times := in.project(p.Starts[:0], z.row(0), to, p.Start)
	p.Starts, p.Free = times[:len(p.Open)], times[len(p.Open)]

	late := z.free() + 1
	if s.Shop.Sums {
		p.Cost = z.cost
		for c, job := range z.charged {
			if push := p.Start + to[late+c]; push > 0 {
				p.Cost += Cost(s.Shop.Jobs[job].Weight) * Cost(push)
			}
		}
	} else {
		p.Cost = max(z.cost, Cost(tidy(p.Start+to[late])))
	}
	p.Cost = s.Shop.Charge(p.Cost, &s.Shop.Jobs[in.job], p.Start)

	bound, rank := s.Guide.Judge(p)
	if p.Depth == len(s.Shop.Jobs) {
		rank = float64(p.Cost)
	}
	s.work += s.judging + z.columns
	return move{
		rank: rank, bound: bound, cost: p.Cost, window: window, parent: s.parent, job: int32(in.job),
		headGap: uint8(in.headGap), tailGap: uint8(in.tailGap), waits: in.waits,
	}
}

func (s *sweep) offer(m *move) {
	s.least, s.head = min(s.least, m.bound), min(s.head, m.window.Start)
	s.list.add(m)
}
