// Package templates holds what a new shared folder starts from. Its workbooks are made by
// internal/cmd/workbooks.
package templates

import "embed"

// Files are the workbooks for planners to fill in, each named after its solver.
//
//go:embed *.xlsx
var Files embed.FS
