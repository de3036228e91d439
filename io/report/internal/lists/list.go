// Package lists writes the sheets that are read rather than looked at: the summary, the schedule
// and the batches.
package lists

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"planbook/io/report/internal/look"
	"planbook/io/report/internal/page"
)

const (
	lineHeight = 15 // points
	// A column is wider than its text by its indent, in digits, and by a factor for our guesswork.
	textMargin, typeSlack = 2.5, 1.05
	// portraitWidth is the widest list, in digits, that still reads well on an upright page.
	portraitWidth = 120
	// maxTextWidth keeps one long name from pushing the rest off the page; longer ones wrap.
	maxTextWidth = 40
	// maxRows leaves room for the header and for the note that the list was cut.
	maxRows = excelize.TotalRows - 3
)

var (
	headerStyle = page.Style{Bold: true, Color: look.Paper, Fill: look.Accent, Wrap: true, Align: page.Left, Indent: true}
	textStyle   = page.Style{Align: page.Left, Indent: true, Wrap: true, Bottom: page.Rule}
	countStyle  = page.Style{Align: page.Center, Bottom: page.Rule}
)

// column describes one column of a list of Ts.
type column[T any] struct {
	header string
	width  float64
	style  page.Style
	value  func(item T) any    // nil leaves the cell empty
	fill   func(item T) string // optional
}

// list is a sheet with a header and a row per item.
type list[T any] struct {
	name    string
	columns []column[T]
	groups  [][]T // a line parts them, or a page if they are long
}

// write streams the list. Past limit rows it stops, and says so.
func (l list[T]) write(book *page.Book, limit int) error {
	sheet, err := l.begin(book)
	if err != nil {
		return err
	}
	const longGroup = 25
	row, total := l.rowWriter(sheet), 0
	for _, group := range l.groups {
		total += len(group)
		group = group[:min(len(group), limit+1-sheet.Rows())]
		if sheet.Rows() > longGroup && len(group) > longGroup {
			sheet.Break()
		}
		for i, item := range group {
			row(item, i == len(group)-1)
		}
	}
	sheet.Filter()
	if total > limit {
		note := fmt.Sprintf("A sheet holds no more: %d of %d rows are left out. Ask for a .csv file to get every operation.", total-limit, total)
		sheet.Row(0)
		sheet.Row(0, book.Cell(note, page.Style{Bold: true, Color: look.Late}))
	}
	return sheet.Close()
}

// rowWriter returns a function that writes an item's row.
func (l list[T]) rowWriter(sheet *page.Sheet) func(item T, closing bool) {
	styles := map[variant]int{}
	cells := make([]excelize.Cell, len(l.columns))
	return func(item T, closing bool) {
		var height float64
		for c, col := range l.columns {
			v := variant{column: c, closing: closing}
			if col.fill != nil {
				v.fill = col.fill(item)
			}
			if styles[v] == 0 {
				styles[v] = sheet.Style(v.apply(col.style))
			}
			cells[c] = excelize.Cell{Value: col.value(item), StyleID: styles[v]}
			if lines := linesOf(cells[c].Value, col.width); lines > 1 {
				height = max(height, float64(lines*lineHeight))
			}
		}
		sheet.Row(height, cells...)
	}
}

// linesOf returns how many lines a cell's value takes in a column. Rows get their height from us,
// since Excel does not fit them to merged cells, and other viewers not at all.
func linesOf(value any, width float64) int {
	text, _ := value.(string)
	if width -= textMargin; look.Width(text) <= width {
		return 1 + strings.Count(text, "\n")
	}
	wrapped, _ := look.Wrap(text, width/typeSlack)
	return len(wrapped) + strings.Count(text, "\n")
}

// variant is one of a column's looks. Finding a style by it is much faster than by the style.
type variant struct {
	column  int
	closing bool // the last row of a group
	fill    string
}

func (v variant) apply(style page.Style) page.Style {
	style.Fill = v.fill
	if v.closing {
		style.Bottom = page.Line{Color: look.Accent}
	}
	return style
}

func (l list[T]) begin(book *page.Book) (*page.Sheet, error) {
	const filterButton = 4
	layout := page.Layout{HeaderRows: 1, Untitled: true}
	var headers []excelize.Cell
	var total float64
	for _, col := range l.columns {
		title, unit, _ := strings.Cut(col.header, " (")
		width := max(col.width, look.Width(title)+filterButton, look.Width(unit)+filterButton+1)
		layout.Widths = append(layout.Widths, width)
		total += width
		style := headerStyle
		if col.style.Align != page.Left {
			style.Align, style.Indent = page.Center, false // to the right, the filter's button would hide it
		}
		headers = append(headers, book.Cell(col.header, style))
	}
	layout.Landscape = total > portraitWidth
	sheet, err := book.NewSheet(l.name, layout)
	if err == nil {
		sheet.Row(2*lineHeight+4, headers...)
	}
	return sheet, err
}

// textWidth returns the width of a column that holds so many texts.
func textWidth(count int, text func(i int) string) float64 {
	var widest float64
	for i := range count {
		widest = max(widest, look.Width(text(i)))
	}
	return min(typeSlack*widest+textMargin, maxTextWidth)
}
