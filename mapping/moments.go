package mapping

import (
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"planbook/internal/unit"
	"planbook/io/table"
	"planbook/mapping/internal/header"
	"planbook/mapping/internal/spelling"
	"planbook/solvers"
)

// readMoment reads a due or release cell. It reports false for one that is empty or at fault.
func (r *reader) readMoment(rec *record, c *header.Column, text string) (Moment, bool) {
	if spelling.IsBlank(text) || isNoDate(text) {
		return Moment{}, false
	}
	moment, ok := r.dateOrCount(rec, c, text)
	moment.Row, moment.Column = rec.row.Number, c.Column
	return moment, ok
}

func (r *reader) dateOrCount(rec *record, c *header.Column, text string) (Moment, bool) {
	count, countErr := r.milliseconds(c, text)
	// Eight digits are a date such as 20270104, unless the header gives them a unit.
	if countErr == nil && (len(text) != len("20270104") || c.Unit != 0) {
		return r.counted(rec, c, count)
	}
	stamp, err := spelling.Date(text, r.order)
	switch {
	case err == nil:
		return momentOf(stamp), true
	case countErr == nil:
		return r.counted(rec, c, count)
	case errors.Is(err, spelling.ErrAmbiguous):
		r.fault(rec, c.Column, "%s %s", r.shown(rec, c), ambiguousDate)
	case spelling.OrderShown(text) != 0:
		r.fault(rec, c.Column, "%s has its day and month in another order than date_order or the header says. Mend the date, or the setting.", r.shown(rec, c))
	default:
		r.unreadable(rec, c, countErr, "a date", "Enter a date (2027-01-04 14:00) or a time counted from the start (480), or leave the cell empty.")
	}
	return Moment{}, false
}

const ambiguousDate = "can be read with the day or the month first, and no other date settles which. " +
	"Set date_order to dmy or mdy (--date-order dmy), or write dates as 2027-03-02."

// isNoDate knows the zeros that ERP systems write where there is no date, such as 00.00.0000.
func isNoDate(text string) bool {
	return text == "00000000" || strings.Trim(text, "0./-: ") == "" && !spelling.IsLength(text)
}

func momentOf(stamp spelling.Stamp) Moment {
	moment := Moment{Kind: WholeDay, Time: stamp.Time}
	if stamp.HasZone {
		moment.Kind = Instant
	} else if stamp.HasClock {
		moment.Kind = WallClock
	}
	return moment
}

func (r *reader) counted(rec *record, c *header.Column, milliseconds float64) (Moment, bool) {
	if math.Abs(milliseconds) > longest {
		r.fault(rec, c.Column, "%s is further from the start than the longest time, %d days. Check the number and its unit.", r.shown(rec, c), longestDays)
		return Moment{}, false
	}
	cell := r.cell(rec.row, c.Column)
	r.warnOfThousands(rec, c, cell)
	if strings.Contains(cell.Text, ":") && c.Unit == 0 && milliseconds < float64(unit.Days) {
		r.warnOnce(rec, c.Column, "%s is read as a length of time from the plan's start, not as a time of day. For a time of day, enter its date too.", r.shown(rec, c))
	}
	return Moment{Kind: Counted, Offset: solvers.Time(math.Round(milliseconds))}, true
}

// same reports whether two cells mean the same moment.
func (m Moment) same(other Moment) bool {
	return m.Kind == other.Kind && m.Offset == other.Offset && m.Time.Equal(other.Time)
}

// Excel's day numbers for the years 2020 to 2049, which is what a date shows without its format.
const firstSerial, lastSerial = 43_831, 54_789

var dateWords = spelling.Set("date datum fecha termin liefertermin lieferdatum endtermin fälligkeitsdatum")

// reviewMoments looks at a whole column of due or release cells for what no one cell shows.
func (r *reader) reviewMoments(c *header.Column, of func(*Job) *Moment) {
	if c == nil {
		return
	}
	byKind := map[MomentKind][]*Moment{}
	for j := range r.table.Jobs {
		moment := of(&r.table.Jobs[j])
		byKind[moment.Kind] = append(byKind[moment.Kind], moment)
	}
	hasDates := len(byKind[WholeDay])+len(byKind[WallClock])+len(byKind[Instant]) > 0
	r.reviewSerials(c, byKind[Counted], hasDates)
	afterMidnight := func(m *Moment) bool { return m.Time.UnixMilli()%int64(unit.Days) != 0 }
	if timed := byKind[WallClock]; c == r.due && len(timed) > 0 && !slices.ContainsFunc(timed, afterMidnight) {
		r.warnOnce(r.recordOf(timed[0]), c.Column, "Due dates with the time 0:00 mean the start of that day. For its end, show or write the date alone.")
	}
}

// reviewSerials catches dates that have lost their format. As counts from the start they would
// be read without complaint, and no job would ever be late.
func (r *reader) reviewSerials(c *header.Column, counts []*Moment, hasDates bool) {
	serial := func(m *Moment) float64 { return r.options.Unit.Count(m.Offset) }
	suspects := only(counts, func(m *Moment) bool { return firstSerial <= serial(m) && serial(m) < lastSerial })
	if c.Unit != 0 || len(suspects) == 0 || len(suspects) < len(counts) {
		return
	}
	if !hasDates && r.work() >= firstSerial/2*float64(r.options.Unit) {
		return // the plan is long enough for such counts
	}
	headed := slices.ContainsFunc(spelling.Words(c.Text), func(word string) bool { return dateWords[word] })
	for _, m := range suspects {
		rec := r.recordOf(m)
		if text := r.cell(rec.row, c.Column).Text; spelling.UnitShown(text) != 0 || strings.Contains(text, ":") {
			continue
		}
		if !hasDates && !headed {
			r.fault(rec, c.Column, "%s is either a date that has lost its format or a count of %s from the start. "+
				"Format the cell as a date, or end the header with (%[2]s).", r.shown(rec, c), r.options.Unit)
			continue
		}
		days := r.daysFrom1900(serial(m))
		// A count was rounded to the millisecond of its own unit, so the date is good to the minute.
		m.Kind, m.Offset, m.Time = WallClock, 0, table.Cell{Number: days}.Time().Round(time.Minute)
		if days == math.Trunc(days) {
			m.Kind = WholeDay
		}
		r.warnOnce(rec, c.Column, "%s is read as Excel's number for the date %s. If such numbers count from the start, put their unit in the header.",
			r.shown(rec, c), m.Time.Format(time.DateOnly))
	}
}

func (r *reader) recordOf(m *Moment) *record {
	row := r.Sheet.Row(m.Row)
	return &record{row: &row}
}

// work returns the milliseconds of all operations and delays.
func (r *reader) work() float64 {
	var work float64
	for _, job := range r.table.Jobs {
		work += float64(job.Delay)
		for _, op := range job.Operations {
			work += float64(op.Duration)
		}
	}
	return work
}
