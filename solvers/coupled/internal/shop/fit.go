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
	front := Front{Ahead: make([]solvers.Span, 0, len(s.Jobs))}
	for j := range s.Jobs {
		starts[j] = front.Fit(&s.Jobs[j], s.Shifts)
	}
	return s.Price(starts)
}

// Front is how far first fit has come.
type Front struct {
	FirstsDone, SecondsDone Time
	Ahead                   []solvers.Span // the second tasks that a first task may still run into
}

// Fit places one more job and returns its start.
func (f *Front) Fit(job *Job, shifts *Shifts) Time {
	start := shifts.Fit(job, max(job.Release, f.FirstsDone, f.SecondsDone-job.Lead()))
	for ; len(f.Ahead) > 0 && start+job.First > f.Ahead[0].Start; f.Ahead = f.Ahead[1:] {
		if start < f.Ahead[0].End {
			start = shifts.Fit(job, f.Ahead[0].End)
		}
	}
	f.FirstsDone, f.SecondsDone = start+job.First, start+job.Length()
	if job.Second > 0 {
		f.Ahead = append(f.Ahead, solvers.Span{Start: start + job.Lead(), End: f.SecondsDone})
	}
	return start
}
