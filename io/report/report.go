// Package report writes a finished plan as a workbook, as CSV or as JSON.
package report

import (
	"bytes"
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"planbook/internal/fault"
	"planbook/internal/plan"
	"planbook/internal/reserved"
	"planbook/io/table"
)

// Workbook writes the planner's own workbook with the plan in it.
func Workbook(w io.Writer, p *plan.Plan) (err error) {
	f := excelize.NewFile()
	if p.Source.Book.Format == table.OpenXML {
		f, err = excelize.OpenReader(bytes.NewReader(p.Source.Data))
	} else {
		err = f.SetSheetName("Sheet1", reserved.JobsSheet)
	}
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	if err := addSheets(f, p); err != nil {
		return err
	}
	return f.Write(w)
}

// Marked writes a copy of a file that could not be planned, its bad cells marked and commented.
// The source must have a Book.
func Marked(w io.Writer, source plan.Source, faults fault.List) error { return errors.ErrUnsupported }

// Extension returns the ending that the source's workbook must be saved under: .xlsx or .xlsm.
func Extension(source plan.Source) string {
	if source.Book != nil && source.Book.Macros {
		return ".xlsm"
	}
	return ".xlsx"
}
