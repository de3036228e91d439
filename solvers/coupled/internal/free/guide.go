package free

import (
	"math"
	"math/rand/v2"
	"slices"

	"planbook/solvers"
	"planbook/solvers/coupled/internal/shop"
	"planbook/solvers/coupled/internal/zone"
)

// taste holds the guesswork in a rank. The shares were tuned on random tables of 15 to 100 jobs.
type taste struct {
	gap    float64 // of the gaps between open tasks, the share that will stay empty
	sliver float64 // the further share of a short gap
	short  float64 // a gap is short below this share of a job's mean work
	open   float64 // the share of the open tasks' work that is forgiven, since it keeps the machine fed
	// A long delay and a long task are hard to place late in a plan, so placing them earns credit.
	delay, first, second float64
	haste                float64 // the pace expected of the jobs to come, as a share of the best plan's
	choices              float64 // how many jobs may come next, where dates or weights count
}

var tuned = taste{gap: 0.07, sliver: 0.55, short: 0.3, open: 0.05, delay: 0.08, first: 0.14, second: 0.04, haste: 0.95, choices: 12}

// vary returns a taste near this one.
func (t taste) vary(r *rand.Rand) taste {
	for _, share := range []*float64{&t.gap, &t.sliver, &t.short, &t.open, &t.delay, &t.first, &t.second, &t.choices} {
		*share *= 0.5 + r.Float64()
	}
	t.haste *= 0.9 + 0.2*r.Float64()
	return t
}

// guide judges partial plans of a shop whose rows are in a promising order.
type guide struct {
	*shop.Shop
	taste
	choices int
	packing bool // only the machine's time counts
	floor   Cost
	lastDue Time

	shortGap Time
	credits  []float64
	pace     float64   // working time taken for each unit of work
	stretch  float64   // elapsed time for each unit of working time
	nudge    float64   // the worth of time that no late job needs
	beyond   []float64 // by row: the weight of the late jobs from there on, or else their urgency
}

func newGuide(s *shop.Shop, best shop.Plan, choices int, floor Cost, t taste) *guide {
	n, end := len(s.Jobs), s.End(best)
	g := &guide{
		Shop: s, taste: t, choices: choices, packing: isPacking(s), floor: floor, lastDue: -solvers.Never,
		pace: t.haste * pace(s, best), stretch: float64(end) / float64(s.Shifts.Worked(end)),
		credits: make([]float64, n), beyond: make([]float64, n+1),
	}
	var work float64
	for _, job := range s.Jobs {
		work, g.lastDue = work+float64(job.Work())/float64(n), max(g.lastDue, job.Due)
		g.nudge += float64(job.Weight) / float64(5*n)
	}
	g.shortGap = Time(t.short * work)
	for j, job := range s.Jobs {
		first, second := float64(job.First), float64(job.Second)
		g.credits[j] = t.delay*float64(job.Delay) + (t.first*first*first+t.second*second*second)/work
	}
	if !s.Sums {
		g.beyond[n] = math.Inf(-1)
	}
	for j, job := range slices.Backward(s.Jobs) {
		switch {
		case !s.Sums:
			g.beyond[j] = max(float64(job.Length()-job.Due), g.pace*g.stretch*float64(job.Work())+g.beyond[j+1])
		case s.Charge(0, &job, best.Starts[j]) > 0:
			g.beyond[j] = g.beyond[j+1] + float64(job.Weight)
		default:
			g.beyond[j] = g.beyond[j+1]
		}
	}
	return g
}

func isPacking(s *shop.Shop) bool { return !s.Sums && s.SameDates() }

// pace returns the working time that a plan takes for each unit of work. It counts no gap as
// longer than the job before it, since a longer one is a wait for a release.
func pace(s *shop.Shop, plan shop.Plan) float64 {
	var work, taken, end Time
	for _, j := range byHead(s, plan) {
		job := &s.Jobs[j]
		start, finish := s.Shifts.Worked(plan.Starts[j]), s.Shifts.Worked(plan.Starts[j]+job.Length())
		work, taken, end = work+job.Work(), taken+max(0, finish-max(start, end)), max(end, finish)
	}
	return float64(taken) / float64(work)
}

func (g *guide) Effort() int {
	if g.packing {
		return 8
	}
	return 8 + 2*g.choices
}

func (g *guide) Judge(p *zone.Prospect) (Cost, float64) {
	free := g.Shifts.Worked(p.Free)
	load, from := free, free
	var gaps, slivers Time
	for i, task := range p.Open {
		start, duration := g.Shifts.Worked(p.Starts[i]), g.Duration(task)
		if gap := start - from; gap < g.shortGap {
			slivers += gap
		}
		gaps, load, from = gaps+start-from, load+duration, start+duration
	}
	clock := float64(load) + g.gap*float64(gaps) + g.sliver*float64(slivers) - g.open*float64(load-free)

	bound := max(p.Cost, g.floor)
	if g.Sums {
		bound = p.Cost
	} else if p.Work > 0 {
		bound = max(bound, Cost(g.Shifts.Done(load+p.Work)-g.lastDue))
	}
	if g.packing {
		return bound, clock + float64(max(p.Work, gaps)) - p.Credit
	}
	return g.lookAhead(p, bound, clock)
}

// lookAhead bounds each pending job alone, and guesses their cost by working them in row order.
func (g *guide) lookAhead(p *zone.Prospect, bound Cost, clock float64) (Cost, float64) {
	guess := p.Cost
	for _, j := range p.Pending {
		if int(j) == p.Job {
			continue
		}
		job := &g.Jobs[j]
		bound = g.Charge(bound, job, max(p.Free-job.Head(), job.Release))
		guess = g.Charge(guess, job, max(g.Shifts.Done(Time(clock)), job.Release))
		clock += g.pace * float64(job.Work())
	}
	beyond := g.beyond[min(p.Depth-1+g.choices, len(g.Jobs))]
	clock *= g.stretch
	if g.Sums {
		return bound, float64(guess) + (beyond+g.nudge)*clock
	}
	return bound, max(float64(guess), clock+beyond) + clock
}
