package shop

import "planbook/solvers"

// OneByOne starts each job as soon as the one before it has finished.
func (s *Shop) OneByOne() Plan {
	starts := make([]Time, len(s.Jobs))
	var free Time
	for j := range s.Jobs {
		job := &s.Jobs[j]
		starts[j] = s.Shifts.Fit(job, max(free, job.Release))
		free = starts[j] + job.Length()
	}
	return s.Price(starts)
}

// FirstFit gives each job in turn the earliest start that keeps both kinds of task in row order
// and moves no earlier job. It takes linear time.
func (s *Shop) FirstFit() Plan {
	starts := make([]Time, len(s.Jobs))
	placed := front{ahead: make([]solvers.Span, 0, len(s.Jobs))}
	for j := range s.Jobs {
		starts[j] = placed.fit(&s.Jobs[j], s.Shifts)
	}
	return s.Price(starts)
}

// front is how far first fit has come.
type front struct {
	firstsDone, secondsDone Time
	ahead                   []solvers.Span // the second tasks that a first task may still run into
}

// fit places one more job and returns its start.
func (f *front) fit(job *Job, shifts *Shifts) Time {
	start := shifts.Fit(job, max(job.Release, f.firstsDone, f.secondsDone-job.Lead()))
	for ; len(f.ahead) > 0 && start+job.First > f.ahead[0].Start; f.ahead = f.ahead[1:] {
		if start < f.ahead[0].End {
			start = shifts.Fit(job, f.ahead[0].End)
		}
	}
	f.firstsDone, f.secondsDone = start+job.First, start+job.Length()
	if job.Second > 0 {
		f.ahead = append(f.ahead, solvers.Span{Start: start + job.Lead(), End: f.secondsDone})
	}
	return start
}
