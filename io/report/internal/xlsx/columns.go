package xlsx

import (
	"strconv"

	"github.com/beevik/etree"
)

// columnRun is a run of columns of one width and style.
type columnRun struct {
	first, last int
	entry       *etree.Element
}

func (g *Grid) readColumns() {
	g.cols = nil
	for _, entry := range g.root.FindElements("cols/col") {
		g.cols = append(g.cols, columnRun{number(entry, "min"), number(entry, "max"), entry})
	}
}

// columnEntry returns the entry that covers a column, or nil.
func (g *Grid) columnEntry(column int) *etree.Element {
	for _, run := range g.cols {
		if run.first <= column && column <= run.last {
			return run.entry
		}
	}
	return nil
}

// ownEntry returns an entry for one column alone, cutting it out of a run if need be.
func (g *Grid) ownEntry(column int) *etree.Element {
	defer g.readColumns()
	entry := g.columnEntry(column)
	if entry == nil {
		entry = add(ensure(g.root, "cols", "sheetData"), "col")
		for _, run := range g.cols {
			if run.first > column {
				run.entry.Parent().InsertChildAt(run.entry.Index(), entry)
				break
			}
		}
	} else {
		if number(entry, "min") < column {
			before := entry.Copy()
			setNumber(before, "max", column-1)
			entry.Parent().InsertChildAt(entry.Index(), before)
		}
		if number(entry, "max") > column {
			after := entry.Copy()
			setNumber(after, "min", column+1)
			entry.Parent().InsertChildAt(entry.Index()+1, after)
		}
	}
	setNumber(entry, "min", column)
	setNumber(entry, "max", column)
	return entry
}

// Widen makes a column at least so many digits wide.
func (g *Grid) Widen(column int, least float64) {
	entry := g.ownEntry(column)
	if width, _ := strconv.ParseFloat(attribute(entry, "width"), 64); width < least {
		entry.CreateAttr("width", formatWidth(least))
		entry.CreateAttr("customWidth", "1")
	}
}

// Show undoes the hiding of a column.
func (g *Grid) Show(column int) {
	if isTrue(attribute(g.columnEntry(column).NotNil(), "hidden")) {
		g.ownEntry(column).RemoveAttr("hidden")
	}
}

func formatWidth(width float64) string {
	const widest = 255
	return strconv.FormatFloat(min(width, widest), 'f', 2, 64)
}
