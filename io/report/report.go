// Package report writes a finished plan as a workbook, as CSV or as JSON.
package report

import (
	"errors"
	"io"

	"planbook/internal/fault"
	"planbook/internal/plan"
)

// Workbook writes the planner's own workbook with the plan in it.
func Workbook(w io.Writer, p *plan.Plan) error { return errors.ErrUnsupported }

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
