package templates

import _ "embed"

// Task is the scheduled task's XML, as a text/template without the XML declaration.
//
//go:embed task.xml
var Task string
