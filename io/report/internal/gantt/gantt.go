// Package gantt adds the Gantt chart: a native chart sheet, and a hidden sheet with its numbers.
//
// The chart is a stacked bar chart with a category per row, whose n-th series holds the n-th
// segment of every row, be it a bar, a gap or a pause. Where most of the time is off shift, the
// pauses are folded into narrow strips, and a row of the chart carries the dates in place of the axis.
package gantt

import (
	"bytes"
	"errors"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"planbook/internal/reserved"
	"planbook/io/report/internal/board"
	"planbook/io/report/internal/look"
	"planbook/io/report/internal/page"
)

// Chart is a Gantt chart that is ready to be added to a workbook.
type Chart struct {
	book *page.Book
	chart
}

// New lays out as much of a plan as can be read on one page.
func New(book *page.Book, b *board.Board, rows board.Rows) *Chart {
	return &Chart{book, choose(b, rows).chart(book.Epoch)}
}

// AddSheet appends the chart sheet. excelize cannot colour or name single bars, so it only makes
// the parts and their links, and we write the chart and the sheet's page set-up over its own.
func (c *Chart) AddSheet() error {
	f := c.book.File
	before := parts(f)
	stub := excelize.Chart{Type: excelize.BarStacked, Series: []excelize.ChartSeries{{Values: c.Series[0].ValuesRef}}}
	if err := f.AddChartSheet(reserved.GanttSheet, &stub); err != nil {
		return err
	}
	added := map[string]string{} // by folder
	for name := range parts(f) {
		if !before[name] {
			added[path.Dir(name)] = name
		}
	}
	chartPart, sheetPart := added["xl/charts"], added["xl/chartsheets"]
	if chartPart == "" || sheetPart == "" {
		return errors.New("the Gantt chart would overwrite a chart of the workbook")
	}
	var content bytes.Buffer
	if err := chartTemplate.Execute(&content, c.chart); err != nil {
		return err
	}
	f.Pkg.Store(chartPart, content.Bytes())
	sheet, _ := f.Pkg.Load(sheetPart)
	f.Pkg.Store(sheetPart, []byte(pageSetup.Replace(string(sheet.([]byte)))))
	return nil
}

// pageSetup colours a chart sheet's tab and prints it across an A4 page.
var pageSetup = strings.NewReplacer(
	"<sheetViews", `<sheetPr><tabColor rgb="FF`+look.Accent+`"/></sheetPr><sheetViews`,
	"<drawing", `<pageMargins left="0.7" right="0.7" top="0.75" bottom="0.75" header="0.3" footer="0.3"/>`+
		`<pageSetup paperSize="9" orientation="landscape"/><drawing`,
)

func parts(f *excelize.File) map[string]bool {
	names := map[string]bool{}
	for name := range f.Pkg.Range {
		names[name.(string)] = true
	}
	return names
}

// AddData appends the hidden sheet that the chart's series refer to.
func (c *Chart) AddData() error {
	sheet, err := c.book.NewSheet(reserved.ChartDataSheet, page.Layout{})
	if err != nil {
		return err
	}
	cells := make([]excelize.Cell, 1+len(c.Series))
	cells[0].Value = "Row"
	for i, s := range c.Series {
		cells[i+1].Value = s.Name
	}
	sheet.Row(0, cells...)
	for row, name := range c.Categories {
		cells[0].Value = name
		for i, s := range c.Series {
			cells[i+1].Value = s.Values[row]
		}
		sheet.Row(0, cells...)
	}
	// SetSheetVisible would parse every sheet, and fails on a chart sheet.
	tabs := c.book.File.WorkBook.Sheets.Sheet
	tabs[len(tabs)-1].State = "hidden"
	return sheet.Close()
}
