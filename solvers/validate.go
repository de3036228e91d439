package solvers

import (
	"errors"
	"math"
)

// ErrTooLarge is the error of a problem whose costs could overflow.
var ErrTooLarge = errors.New("the times and weights are too large to add up exactly")

// costLimit leaves solvers room to add a few costs, or to double one, below Unbounded.
const costLimit = float64(Unbounded) / 4

// Validate checks what every solver relies on: the problem has jobs, nothing in it is out of
// range, and no schedule without needless waiting costs more than a quarter of Unbounded.
func (p *Problem) Validate() error {
	if len(p.Jobs) == 0 || p.Setup < 0 || p.BatchSize < 0 {
		return errors.New("a problem needs jobs, and a setup and batch size of zero or more")
	}
	// Floats cannot overflow, and their rounding is far inside the limit's margin.
	var work, weight, latest float64
	for j := range p.Jobs {
		job := &p.Jobs[j]
		if len(job.Operations) == 0 || job.Delay < 0 || job.Release < 0 || job.Weight < 0 {
			return errors.New("a job needs operations, and a delay, release and weight of zero or more")
		}
		for _, op := range job.Operations {
			if op.Duration < 0 || op.Machine < 0 || op.Machine >= p.Machines {
				return errors.New("an operation needs a machine of the shop and a length of zero or more")
			}
			work += float64(op.Duration)
		}
		work += float64(job.Delay) + float64(p.Setup)
		weight += float64(job.Weight)
		latest = max(latest, float64(job.Release))
		if job.Due != Never {
			latest = max(latest, math.Abs(float64(job.Due)))
		}
	}
	if p.Shifts != nil {
		// Any job may have to wait some days for shifts that suit it. Reach spans a year and more.
		reach := float64(p.Shifts.Reach(0))
		work += reach + float64(len(p.Jobs))*reach/50
	}
	if !p.Objective.Sums() {
		weight = 1
	}
	if (work+2*latest)*max(weight, 1) > costLimit {
		return ErrTooLarge
	}
	return nil
}
