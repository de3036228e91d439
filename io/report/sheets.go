package report

import (
	"github.com/xuri/excelize/v2"

	"planbook/internal/plan"
)

// addSheets appends the plan's own sheets to a workbook that has none of them.
func addSheets(f *excelize.File, p *plan.Plan) error { return nil }
