package gantt

import (
	"planbook/io/report/internal/board"
	"planbook/solvers"
)

const (
	rulerType  = 8    // font size
	hourRoom   = 27.0 // points between two times of day
	dayRoom    = 34.0 // between two dates, when there are no times
	dateRoom   = 54.0 // between two dates above the times
	secondRoom = 38.0 // between two times with seconds
)

// tick is a named moment on a folded axis.
type tick struct {
	x            float64
	upper, lower string
	day          solvers.Time // counted from any Monday
}

// ticks names moments of a folded axis: dates with round times of day, or where a day is narrow,
// dates alone.
func (a axis) ticks(b *board.Board) []tick {
	step, room, clock := b.StepUp(solvers.Time(hourRoom*1.2/a.scale)), hourRoom, "15:04"
	if step < board.Minute {
		step, room, clock = b.StepUp(solvers.Time(secondRoom*1.2/a.scale)), secondRoom, "15:04:05"
	}
	days := a.dayStarts(b)
	if a.width/float64(len(days)) < 1.2*dateRoom {
		return a.dayTicks(b, days)
	}
	var ticks []tick
	add := func(t solvers.Time, until float64) {
		if x := a.x(t); x+room <= until && (len(ticks) == 0 || x >= ticks[len(ticks)-1].x+room) {
			at := b.Clock.At(t)
			ticks = append(ticks, tick{x, at.Format("Mon 2 Jan"), at.Format(clock), b.Reading(t) / board.Day})
		}
	}
	for i, day := range days {
		// A day's times leave room for the next day's first.
		span := solvers.Span{Start: day, End: a.view.End}
		if i+1 < len(days) {
			span.End = days[i+1]
		}
		for open := range b.Open(span) {
			for t := open.Start; t < open.End; t = b.Next(t, step) {
				add(t, a.x(span.End))
			}
		}
	}
	dateOnce(ticks, a.width)
	return ticks
}

// dateOnce keeps a date only on the first tick of its day that has room for it.
func dateOnce(ticks []tick, width float64) {
	var last *tick
	for i := range ticks {
		t := &ticks[i]
		if t.x+dateRoom*0.8 > width || (last != nil && (last.day == t.day || t.x < last.x+dateRoom*0.8)) {
			t.upper = ""
		} else {
			last = t
		}
	}
}

// dayStarts returns the first moment of work in view on each date.
func (a axis) dayStarts(b *board.Board) []solvers.Time {
	var starts []solvers.Time
	for open := range b.Open(a.view) {
		for t := open.Start; t < open.End; t = b.Next(t, board.Day) {
			if len(starts) == 0 || b.Reading(t)/board.Day != b.Reading(starts[len(starts)-1])/board.Day {
				starts = append(starts, t)
			}
		}
	}
	return starts
}

// dayTicks names as many days as there is room for.
func (a axis) dayTicks(b *board.Board, days []solvers.Time) []tick {
	upper := "Mon"
	if a.view.End-a.view.Start > 300*board.Day {
		upper = "2006"
	}
	var ticks []tick
	for _, t := range days {
		if x := a.x(t); x+dayRoom*0.8 <= a.width && (len(ticks) == 0 || x >= ticks[len(ticks)-1].x+dayRoom) {
			at := b.Clock.At(t)
			ticks = append(ticks, tick{x, at.Format(upper), at.Format("2 Jan"), solvers.Time(len(ticks))})
		}
	}
	return ticks
}
