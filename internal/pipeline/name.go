package pipeline

import (
	"planbook/internal/plan"
	"planbook/internal/safefile"
	"planbook/io/report"
)

// OutputName returns NAME.plan.xlsx, or .xlsm, for a source. A plan's name does not grow.
func OutputName(source plan.Source) string {
	stem, _ := safefile.Split(source.Name)
	return stem + ".plan" + report.Extension(source)
}
