package header

import (
	"cmp"
	"slices"
	"strings"

	"planbook/io/table"
	"planbook/mapping/internal/spelling"
	"planbook/solvers"
)

// searchedRows is how many rows with content may stand above a header that no Excel table marks.
const searchedRows = 200

// Finder looks for the header of any of some solvers' tables.
type Finder struct {
	solvers []*solvers.Solver
	fields  [][]*Field // by solver
	mapping Mapping
}

// NewFinder returns a Finder for the candidate solvers.
func NewFinder(candidates []*solvers.Solver, mapping Mapping) *Finder {
	f := &Finder{solvers: candidates, mapping: mapping}
	for _, solver := range candidates {
		f.fields = append(f.fields, fieldsOf(solver))
	}
	return f
}

// Find returns the first complete header on a sheet, or else the row most like one.
// It returns nil for a sheet without any text.
func (f *Finder) Find(sheet *table.Sheet) *Match {
	var best *Match
	for i, row := range sheet.Rows {
		if i >= searchedRows && !slices.ContainsFunc(sheet.Tables, func(t table.Table) bool { return t.FirstRow == row.Number }) {
			continue
		}
		m := f.atRow(sheet, row)
		if m != nil && (best == nil || Compare(m, best) > 0) {
			best = m
		}
		if best != nil && best.Complete() {
			break
		}
	}
	if best != nil {
		best.takeUnits()
	}
	return best
}

// atRow returns the best header that begins in a row.
func (f *Finder) atRow(sheet *table.Sheet, row table.Row) *Match {
	single := oneRow(sheet, row)
	if len(single.Titles) == 0 {
		return nil
	}
	for i := range sheet.Tables {
		if t := &sheet.Tables[i]; t.FirstRow == row.Number && t.HeaderRows > 0 {
			band := single.within(t.FirstColumn, t.LastColumn)
			band.Table = t
			if m := f.inBand(band); m.Complete() {
				return m
			}
		}
	}
	best := f.inBlocks(single)
	next := row.Number + 1
	if slices.ContainsFunc(sheet.Tables, func(t table.Table) bool { return t.FirstRow == next && t.HeaderRows > 0 }) {
		return best.ifHeader()
	}
	if double := twoRows(sheet, row); double != nil {
		m := f.inBlocks(double)
		if len(m.missing) < len(best.missing) && m.named() > 0 || len(m.missing) == len(best.missing) && m.named() > best.named() {
			best = m
		}
	}
	return best.ifHeader()
}

// inBlocks matches a band. If titles clash, a list beside the job table may be the cause, and the
// one block of columns that is a whole table is taken.
func (f *Finder) inBlocks(band *Band) *Match {
	whole := f.inBand(band)
	if len(whole.clashes) == 0 {
		return whole
	}
	var complete []*Match
	for _, block := range band.blocks() {
		m := f.inBand(block)
		if m.Complete() {
			complete = append(complete, m)
		} else if len(block.Titles) == 1 && m.named() > 0 {
			return whole // a lone column is no list, but a second claim
		}
	}
	if len(complete) != 1 {
		return whole
	}
	return complete[0]
}

// inBand returns the match of the solver that a band suits best.
func (f *Finder) inBand(band *Band) *Match {
	var best *Match
	for i, solver := range f.solvers {
		m := newMatch(band, solver, f.fields[i], f.mapping)
		if best == nil {
			best = m
			continue
		}
		switch order := compareSolvers(m, best); {
		case order > 0:
			best = m
		case order == 0 && m.Complete() && !sameColumns(m, best):
			best.rivals = append(best.rivals, solver)
		}
	}
	best.candidates = f.solvers
	return best
}

// compareSolvers prefers a complete header, then the solver that the planner's own mapping speaks
// of, then plain headers to guesses.
func compareSolvers(a, b *Match) int {
	if !a.Complete() || !b.Complete() {
		return cmp.Or(compareBools(a.Complete(), b.Complete()), a.own()-b.own(), len(b.missing)-len(a.missing))
	}
	insisted := func(m *Match) int { return m.count(func(c *Column) bool { return m.insists(c.Field) }) }
	sure := func(m *Match) bool {
		return m.count(func(c *Column) bool {
			return (c.Field.Use == Time || c.Field.Use == Machine) && (c.rank < plain || c.byLetter)
		}) == 0
	}
	return cmp.Or(insisted(a)-insisted(b), compareBools(a.own() > 0, b.own() > 0), compareBools(sure(a), sure(b)))
}

func sameColumns(a, b *Match) bool {
	return slices.EqualFunc(a.Columns, b.Columns, func(x, y *Column) bool { return x.Column == y.Column && x.Field.Name == y.Field.Name })
}

// Compare orders matches by how much they look like the header of a job table.
func Compare(a, b *Match) int {
	wordy := func(m *Match) int {
		if hasValues(m.Sheet.Row(m.Bottom)) {
			return 0
		}
		return len(m.Titles)
	}
	// One known word proves little: it may be the label of a line above the table.
	known := func(m *Match) int { return max(1, m.named()) }
	return cmp.Or(compareBools(a.Complete(), b.Complete()), known(a)-known(b), wordy(a)-wordy(b))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// ifHeader returns the match unless it rests on column letters alone, which fit any row. Then the
// row must hold no times itself, and have a title for each field or stand right above the times.
func (m *Match) ifHeader() *Match {
	if !m.Complete() || m.count(func(c *Column) bool { return !c.byLetter }) > 0 {
		return m
	}
	hasTimes := func(row table.Row) bool {
		return slices.ContainsFunc(m.Using(Time), func(c *Column) bool { return IsValue(row.Cell(c.Column)) })
	}
	if hasTimes(m.Sheet.Row(m.Bottom)) {
		m.headless = true
		return m
	}
	below := m.RowsBelow()
	if m.count(func(c *Column) bool { return spelling.IsBlank(c.Text) }) == 0 || len(below) > 0 && hasTimes(below[0]) {
		return m
	}
	return nil
}

// HasTimes reports whether any row below the header holds a time.
func (m *Match) HasTimes() bool {
	times := m.Using(Time)
	for _, clash := range m.clashes {
		times = append(times, clash...)
	}
	return slices.ContainsFunc(m.RowsBelow(), func(row table.Row) bool {
		return slices.ContainsFunc(times, func(c *Column) bool { return !spelling.IsBlank(row.Cell(c.Column).Text) })
	})
}

// Mapped counts the columns found by a header that was mapped for this very table.
func (m *Match) Mapped() int {
	return m.count(func(c *Column) bool { return m.insists(c.Field) && !c.byLetter })
}

// Open reports whether the header says nothing about which of several solvers is meant.
func (m *Match) Open() bool { return len(m.candidates) > 1 && !m.Complete() && m.own() == 0 }

// Readable reports whether enough of the header is known to check the cells below it.
func (m *Match) Readable() bool {
	return !m.headless && len(m.rivals) == 0 && m.First(Job) != nil && m.First(Time) != nil
}

// PerOperation reports whether the solver's table has a row per operation.
func (m *Match) PerOperation() bool {
	return slices.ContainsFunc(m.fields, func(f *Field) bool { return f.Use == Step })
}

// ResemblesHeader reports whether a row has the names of two or more of the header's fields,
// in any columns and with any units.
func (m *Match) ResemblesHeader(row table.Row) bool {
	found := 0
	for _, cell := range row.Cells {
		key := spelling.Key(cell.Text)
		if slices.ContainsFunc(m.Columns, func(c *Column) bool {
			name := c.readings[0].name
			return name != "" && strings.HasPrefix(key, name) && spelling.Key(spelling.SplitLabel(cell.Text).Name) == name
		}) {
			found++
		}
	}
	return found >= 2
}
