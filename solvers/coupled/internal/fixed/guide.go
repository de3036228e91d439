package fixed

import (
	"slices"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/shop"
	"planbook/solvers/coupled/internal/zone"
)

// Two things hold back the jobs to come, and each gives a bound: the chain of tasks that must keep
// their order, and the machine's load.

// progress is how far a partial plan has come by each of the two measures.
type progress struct {
	next Time // the earliest start of the next job with two tasks
	load Time // the working time used up: until the machine is free, and for the open tasks
}

// pace measures progress.
type pace struct {
	*shop.Shop
	leads []Time // by depth: the Lead of the next job with two tasks
}

func newPace(s *shop.Shop) pace {
	leads := make([]Time, len(s.Jobs)+1)
	for j, job := range slices.Backward(s.Jobs) {
		if leads[j] = leads[j+1]; job.Paired() {
			leads[j] = job.Lead()
		}
	}
	return pace{s, leads}
}

func (c pace) progress(p *zone.Prospect) progress {
	at := progress{next: p.Free, load: c.Shifts.Worked(p.Free)}
	for _, task := range p.Open {
		at.load += c.Duration(task)
	}
	if last := len(p.Open) - 1; last >= 0 {
		end := p.Starts[last] + c.Duration(p.Open[last])
		if p.Open[last].IsSecond() {
			end -= c.leads[p.Depth]
		}
		at.next = max(at.next, end)
	}
	return at
}

// clock blends the two measures into one working time, for ranking.
func (c pace) clock(at progress) float64 {
	return (float64(c.Shifts.Worked(at.next)) + float64(at.load)) / 2
}

// Effort is that of a short loop over the open tasks.
func (pace) Effort() int { return 10 }

// latenessGuide serves the largest lateness.
type latenessGuide struct {
	pace
	tails []Time
	loads []load // by depth
	floor Cost
}

// load is work that has to be done by a due date.
type load struct{ work, due Time }

func (l load) urgency() Time { return l.work - l.due }

// mostUrgent returns for each depth the run of jobs from there on whose load makes them latest.
func mostUrgent(s *shop.Shop) []load {
	n := len(s.Jobs)
	loads := make([]load, n+1)
	// A job of one task may finish before earlier rows do, so the run is due when the last of them is.
	lastDue := -solvers.Never
	for j, job := range s.Jobs {
		lastDue = max(lastDue, job.Due)
		if loads[j].due = lastDue; job.Paired() {
			loads[j].due = job.Due
		}
	}
	loads[n].due = solvers.Never
	for j := range slices.Backward(s.Jobs) {
		if loads[j+1].urgency() > loads[j].urgency() {
			loads[j] = loads[j+1]
		}
		loads[j].work += s.Jobs[j].Work()
	}
	return loads
}

// lengthen raises each job's tail to what the later rows imply.
func lengthen(s *shop.Shop, tails []Time) {
	afterFirst, afterSecond := -solvers.Never, -solvers.Never
	loads := mostUrgent(s)
	for j, job := range slices.Backward(s.Jobs) {
		tails[j] = max(tails[j], job.Length()-job.Due)
		if job.Paired() {
			tails[j] = max(tails[j], loads[j].urgency())
		}
		if job.Second > 0 {
			tails[j] = max(tails[j], job.Length()+afterSecond)
		}
		if job.First > 0 {
			tails[j] = max(tails[j], job.First+afterFirst)
			afterFirst = tails[j]
		}
		if job.Second > 0 {
			afterSecond = tails[j] - job.Lead()
		}
	}
}

func (g *latenessGuide) Judge(p *zone.Prospect) (Cost, float64) {
	at, load := g.progress(p), g.loads[p.Depth]
	late := max(p.Start+g.tails[p.Job], g.Shifts.Done(at.load+load.work)-load.due)
	for i, task := range p.Open {
		late = max(late, p.Starts[i]-g.Span(task).Start+g.tails[task.Job()])
	}
	bound := max(g.floor, p.Cost, Cost(late))
	return bound, float64(bound-g.floor) + g.clock(at)
}

// tardinessGuide serves costs that add up. Leaving out some jobs, and letting the others' tardiness
// go below zero, gives bounds that are linear in the progress. It counts the jobs that are late in
// the best plan so far.
type tardinessGuide struct {
	pace
	ahead   []outlook // by depth
	stretch float64   // elapsed time for each unit of working time
	nudge   float64   // the worth of time that no job counted so far needs
}

// outlook is the cost of the jobs from some row on.
type outlook struct {
	alone       Cost // if each starts at its head
	weight      Cost // of the counted jobs
	chain, load Cost // their cost by each measure, from a progress of zero
}

func newTardinessGuide(s *shop.Shop, best shop.Plan) *tardinessGuide {
	n, heads := len(s.Jobs), earliestStarts(s)
	g := &tardinessGuide{pace: newPace(s), ahead: make([]outlook, n+1)}
	for j, job := range slices.Backward(s.Jobs) {
		o := g.ahead[j+1]
		o.alone = s.Charge(o.alone, &job, heads[j])
		o.load += o.weight * Cost(job.Work())
		if job.Paired() {
			o.chain += o.weight * Cost(max(job.First, job.Length()-g.leads[j+1]))
			if s.Charge(0, &job, best.Starts[j]) > 0 {
				o.weight += Cost(job.Weight)
				o.chain += Cost(job.Weight) * Cost(job.Length()-job.Due)
				o.load += Cost(job.Weight) * Cost(job.Work()-job.Due)
			}
		}
		g.ahead[j] = o
		g.nudge += float64(job.Weight) / float64(n)
	}
	end := s.End(best)
	g.stretch = float64(end) / float64(s.Shifts.Worked(end))
	return g
}

func (g *tardinessGuide) Judge(p *zone.Prospect) (Cost, float64) {
	at, o := g.progress(p), &g.ahead[p.Depth]
	bound := p.Cost + max(o.alone, o.chain+o.weight*Cost(at.next), o.load+o.weight*Cost(g.Shifts.Done(at.load)))
	return bound, float64(p.Cost) + (float64(o.weight)+g.nudge)*g.stretch*g.clock(at)
}

// earliestStarts returns when each job could start if only the order, the releases, the shifts
// and the load of the rows above held it back.
func earliestStarts(s *shop.Shop) []Time {
	heads := make([]Time, len(s.Jobs))
	var firstsDone, secondsDone, load Time
	for j := range s.Jobs {
		job := &s.Jobs[j]
		start := job.Release
		if job.First > 0 {
			start = max(start, firstsDone)
		}
		if job.Second > 0 {
			start = max(start, secondsDone-job.Lead())
		}
		if load += job.Work(); job.Paired() {
			start = max(start, s.Shifts.Done(load)-job.Length())
		}
		heads[j] = s.Shifts.Fit(job, start)
		if job.First > 0 {
			firstsDone = heads[j] + job.First
		}
		if job.Second > 0 {
			secondsDone = heads[j] + job.Length()
		}
	}
	return heads
}
