// Package samples holds a believable job table for each solver, as a workbook and as CSV.
// They are made by internal/cmd/workbooks.
package samples

import "embed"

// Files are the samples. Each name begins with its solver's.
//
//go:embed *.xlsx *.csv
var Files embed.FS
