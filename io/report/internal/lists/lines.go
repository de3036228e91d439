package lists

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/xuri/excelize/v2"

	"planbook/io/report/internal/look"
	"planbook/io/report/internal/page"
)

// span is a value that takes up some of the summary's columns.
type span struct {
	value   any
	style   page.Style
	columns int
}

// rest is the width of a span that reaches the right edge.
const rest = math.MaxInt

// line writes a row as high as its text needs.
func (s summary) line(spans ...span) {
	var cells []excelize.Cell
	lines := 1
	for _, sp := range spans {
		first := len(cells)
		var width float64
		for _, column := range s.widths[first : first+min(sp.columns, len(s.widths)-first)] {
			width += column
			cells = append(cells, s.book.Cell(nil, sp.style))
		}
		cells[first].Value = sp.value
		s.sheet.Merge(first+1, len(cells))
		lines = max(lines, linesOf(sp.value, width))
	}
	s.sheet.Row(float64(lines*lineHeight+4), cells...)
}

func (s summary) heading(text string) {
	style := page.Style{Size: 13, Bold: true, Color: look.Accent, Bottom: page.Line{Color: look.Accent, Heavy: true}}
	s.sheet.Row(12)
	s.line(span{text, style, rest})
}

// fact writes a label, its value and a remark.
func (s summary) fact(label string, value any, style page.Style, remark string) {
	s.line(span{label, textStyle, 1}, span{value, style, 1}, span{remark, remarkStyle, rest})
}

// figure writes a fact whose value is a cost.
func (s summary) figure(label string, figure *big.Rat, remark string) {
	style := figureStyle
	style.Format = fmt.Sprintf(`%s" %s"`, look.NumberFormat(decimalsOf(figure)), s.measure())
	value, _ := figure.Float64()
	s.fact(label, value, style, remark)
}

// gaugeFormat returns a number format that shows a share as a percentage and a bar. Unlike a data
// bar it shows in every viewer, and the cell stays a number.
func gaugeFormat(share float64) string {
	const blocks = 14
	return `??0%"  ` + strings.Repeat("█", int(math.Round(share*blocks))) + `"`
}
