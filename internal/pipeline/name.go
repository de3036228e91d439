package pipeline

import (
	"path/filepath"
	"strings"

	"planbook/internal/plan"
	"planbook/io/report"
)

const planMark = ".plan"

// OutputName returns NAME.plan.xlsx, or .xlsm, for a source. A name that has the mark keeps just one.
func OutputName(source plan.Source) string {
	stem := source.Name
	if extension := filepath.Ext(stem); extension != stem && !strings.Contains(extension, " ") {
		stem = strings.TrimSuffix(stem, extension)
	}
	for strings.EqualFold(filepath.Ext(stem), planMark) {
		stem = stem[:len(stem)-len(planMark)]
	}
	return stem + planMark + report.Extension(source)
}
