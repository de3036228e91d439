package lists

import (
	"planbook/io/report/internal/board"
	"planbook/solvers"
)

// load is how much one machine has to do.
type load struct {
	operations int
	busy       solvers.Time // with its setups
	span       solvers.Span // from its first work to its last; empty if it has none
}

// loads returns each machine's load, and the machine with the most: the bottleneck.
func loads(b *board.Board) (all []load, bottleneck int) {
	all = make([]load, len(b.Tasks))
	for machine, tasks := range b.Tasks {
		l := &all[machine]
		for _, task := range tasks {
			if task.Start == task.End {
				continue
			}
			if l.busy == 0 {
				l.span.Start = task.Start
			}
			if task.Kind == board.Work {
				l.operations++
			}
			// The jobs in an oven overlap, and their time counts once.
			l.busy += max(0, task.End-max(task.Start, l.span.End))
			l.span.End = max(l.span.End, task.End)
		}
		if l.busy > all[bottleneck].busy {
			bottleneck = machine
		}
	}
	return all, bottleneck
}

// available returns the working time from the plan's start to its finish.
func available(b *board.Board) solvers.Time {
	if b.Elapsed && b.Clock != nil {
		return b.Clock.Worked(b.Clock.At(b.Makespan()))
	}
	return b.Makespan()
}

// share returns the part of the available time for which a machine is busy.
func (l load) share(available solvers.Time) float64 {
	return float64(l.busy) / float64(max(1, available))
}
