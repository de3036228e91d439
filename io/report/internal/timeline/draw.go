package timeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"planbook/io/report/internal/board"
	"planbook/io/report/internal/look"
	"planbook/io/report/internal/page"
	"planbook/solvers"
)

// band writes a band, after a line for the time that was skipped before it. A page break parts a
// band only if it is higher than a page.
func (t *timeline) band(b band, skipped solvers.Span) {
	g := t.grid(b.Span)
	blocks := make([][]block, len(b.rows))
	for i, row := range b.rows {
		blocks[i] = g.blocks(row.Bars)
	}
	heights, total := t.heights(b.rows, blocks)
	if t.used > 0 && t.used+2*lineHeight+total > t.room {
		t.newPage()
	}
	t.interval(skipped)
	t.ruler(g)
	for i, row := range b.rows {
		if t.used+heights[i] > t.room {
			t.newPage()
			t.ruler(g)
		}
		t.row(g, row, blocks[i], heights[i])
	}
}

func (t *timeline) newPage() {
	t.sheet.Break()
	t.used = 0
}

func (t *timeline) write(height float64) {
	t.sheet.Row(height, t.cells...)
	t.used += height
}

// heights makes the machines' rows tall if a name must stand upright in one of them.
func (t *timeline) heights(rows board.Rows, blocks [][]block) (heights []float64, total float64) {
	narrow := func(b block) bool { return board.Length(t.label(b), 7) > t.width(b) }
	machines := machineRow
	for i, row := range rows {
		if row.Machine && slices.ContainsFunc(blocks[i], narrow) {
			machines = t.tallRow
			break
		}
	}
	for _, row := range rows {
		height := lowRow
		if row.Machine {
			height = machines
		}
		heights, total = append(heights, height), total+height
	}
	return heights, total
}

func (t *timeline) width(b block) float64 { return float64(b.last-b.first) * t.cellWidth }

// interval writes the line between two bands.
func (t *timeline) interval(skipped solvers.Span) {
	clear(t.cells)
	if skipped.End <= skipped.Start {
		t.write(lineHeight / 2)
		return
	}
	what, style := "Off shift", page.Style{Size: 8, Color: look.Ink, Fill: look.OffShift, Align: page.Center}
	for range t.Open(skipped) {
		what, style.Fill = "No work", look.Idle
		break
	}
	t.merge(0, t.columns, fmt.Sprintf("%s until %s", what, t.When(skipped.End)), t.sheet.Style(style))
	t.write(lineHeight)
}

// merge joins cells of the grid. They take the look of the first, but not its borders.
func (t *timeline) merge(first, last int, value any, style int) {
	t.cells[1+first] = excelize.Cell{Value: value, StyleID: style}
	t.sheet.Merge(2+first, 1+last)
}

// ruler writes a band's date and its times.
func (t *timeline) ruler(g grid) {
	clear(t.cells)
	style := page.Style{Size: nameType, Bold: true, Color: look.Paper, Fill: look.Accent, Align: page.Left}
	t.cells[0] = t.sheet.Cell(t.Unit.String(), style)
	value := func(at solvers.Time) any { return t.Unit.Count(at) }
	format := "General"
	if t.Clock != nil {
		value = func(at solvers.Time) any { return t.sheet.Date(t.Clock.At(at)) }
		style.Format = "ddd d mmm yyyy"
		t.cells[0] = t.sheet.Cell(value(g.Start), style)
		switch {
		case t.coarse():
			format = "ddd d mmm"
		case t.tick < board.Minute:
			format = "hh:mm:ss"
		default:
			format = "hh:mm"
		}
	}
	tickStyle := t.sheet.Style(page.Style{Format: format, Size: 8, Color: look.Paper, Fill: look.Accent, Align: page.Left, Left: page.Line{Color: look.Paper}})
	perTick := int(t.tick / t.slot)
	for first := 0; first < len(g.off); first += perTick {
		// A band's last tick may be too narrow for its time, but past the band's end there is room.
		t.merge(first, min(first+perTick, t.columns), value(t.after(g.Start, solvers.Time(first)*t.slot)), tickStyle)
	}
	t.write(lineHeight)
}

func (t *timeline) row(g grid, row board.Row, blocks []block, height float64) {
	clear(t.cells)
	name := page.Style{Size: nameType, Bold: row.Machine, Align: page.Left, Wrap: true, Bottom: page.Rule}
	t.cells[0] = t.sheet.Cell(look.Shorten(row.Name, 2*maxName), name)
	idle := t.sheet.Style(page.Style{Bottom: page.Rule})
	tick := t.sheet.Style(page.Style{Bottom: page.Rule, Left: page.Rule})
	off := t.sheet.Style(page.Style{Fill: look.OffShift})
	for c := range g.off {
		switch {
		case g.off[c]:
			t.cells[1+c].StyleID = off
		case c%int(t.tick/t.slot) == 0:
			t.cells[1+c].StyleID = tick
		default:
			t.cells[1+c].StyleID = idle
		}
	}
	for _, b := range blocks {
		t.block(b, height, row.Machine)
	}
	t.write(height)
}

func (t *timeline) block(b block, height float64, machine bool) {
	label, paint := t.label(b), t.Paint(b.bars[0])
	lettering := board.Letter(label, t.width(b), height)
	in := ink{paint, cmp.Or(lettering.Size, board.SmallestType), lettering.Upright, len(lettering.Lines) > 1}
	switch {
	case len(b.bars) > 1:
		// The cell holds every name, for those who click on it or search.
		in.Paint, in.wraps = board.Paint{Fill: look.Paper, Text: look.Ink}, false
		for _, bar := range b.bars {
			in.Late = in.Late || t.Paint(bar).Late
		}
	case lettering.Shortened:
		label = lettering.Lines[0]
	}
	if label == "" || (lettering.Lines == nil && !machine) { // its machine's row names it
		t.paint(b.first, b.last, nil, in)
	} else {
		t.paint(b.first, b.last, label, in)
	}
}

func (t *timeline) label(b block) string {
	if len(b.bars) == 1 {
		return t.Label(b.bars[0])
	}
	var names []string
	for _, bar := range b.bars {
		if name := t.Label(bar); name != "" {
			names = append(names, name)
		}
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return fmt.Sprintf("%d×: %s", len(names), strings.Join(names, ", "))
}

// ink is how a block looks.
type ink struct {
	board.Paint
	size           float64
	upright, wraps bool
}

// paint fills cells as one outlined block.
func (t *timeline) paint(first, last int, value any, in ink) {
	if t.inks[in] == 0 {
		line := page.Line{Color: look.Outline}
		if in.Late {
			line = page.Line{Color: look.Late, Heavy: true}
		}
		// Excel draws no borders inside merged cells, so all of them can have all four.
		t.inks[in] = t.sheet.Style(page.Style{
			Size: in.size, Color: in.Text, Fill: in.Fill, Align: page.Center, Upright: in.upright, Wrap: in.wraps,
			Left: line, Right: line, Top: line, Bottom: line,
		})
	}
	style := t.inks[in]
	for c := first + 1; c < last; c++ {
		t.cells[1+c].StyleID = style
	}
	t.merge(first, last, value, style)
}
