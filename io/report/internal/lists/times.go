package lists

import (
	"fmt"
	"slices"
	"time"

	"planbook/io/report/internal/board"
	"planbook/io/report/internal/look"
	"planbook/io/report/internal/page"
	"planbook/mapping"
	"planbook/solvers"
)

// times turns a plan's times into cells.
type times struct {
	*board.Board
	book *page.Book
}

// inUnit adds the plan's unit to the header of a length of time.
func (t times) inUnit(header string) string { return fmt.Sprintf("%s (%s)", header, t.Unit) }

// momentHeader adds the unit to the header of a moment, unless moments are dates.
func (t times) momentHeader(header string) string {
	if t.Clock != nil {
		return header
	}
	return t.inUnit(header)
}

func (t times) lengthStyle() page.Style {
	return page.Style{Format: t.Formats.Length + "_)", Align: page.Right, Bottom: page.Rule}
}

func (t times) lateStyle() page.Style {
	style := t.lengthStyle()
	style.Bold, style.Color = true, look.Late
	return style
}

func (t times) momentStyle() page.Style {
	if t.Clock == nil {
		return t.lengthStyle()
	}
	return page.Style{Format: t.Formats.Moment + "_)", Align: page.Right, Bottom: page.Rule}
}

func (t times) momentWidth() float64 {
	if t.Clock == nil {
		return t.Formats.LengthWidth
	}
	return float64(len(t.Formats.Moment)) + 2
}

func (t times) start(span solvers.Span) any {
	if t.Clock == nil {
		return t.Unit.Count(span.Start)
	}
	start, _ := t.Dates(span)
	return t.book.Date(start)
}

func (t times) end(end solvers.Time) any { return t.start(solvers.Span{Start: end, End: end}) }

// due returns when a job is due, or nil. A whole day is shown as its last minute.
func (t times) due(job int) any {
	due, written := t.Problem.Jobs[job].Due, t.Table.Jobs[job].Due
	switch {
	case due == solvers.Never:
		return nil
	case t.Clock == nil:
		return t.Unit.Count(due)
	case written.Kind == mapping.WholeDay:
		return t.book.Date(written.Time.Add(24*time.Hour - time.Minute))
	case written.Kind == mapping.WallClock:
		return t.book.Date(written.Time)
	case written.Kind == mapping.Instant:
		return t.book.Date(written.Time.In(t.Clock.Start().Location()))
	case due < 0:
		return t.book.Date(t.Clock.At(due))
	default:
		return t.end(due)
	}
}

func (t times) hasDueDates() bool {
	return slices.ContainsFunc(t.Problem.Jobs, func(job solvers.Job) bool { return job.Due != solvers.Never })
}

func (t times) jobWidth() float64 {
	return textWidth(len(t.Table.Jobs), func(j int) string { return t.Table.Jobs[j].ID })
}

func (t times) machineWidth() float64 {
	return textWidth(len(t.Table.Machines), func(m int) string { return t.Table.Machines[m] })
}
