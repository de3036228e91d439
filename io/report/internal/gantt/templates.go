package gantt

import (
	"embed"
	"encoding/xml"
	"strconv"
	"strings"
	"text/template"

	"planbook/io/report/internal/look"
)

//go:embed *.xml.tmpl
var sources embed.FS

// partTemplates names the template of each part of a chart sheet, by the part's folder.
var partTemplates = map[string]string{
	"xl/chartsheets": "sheet.xml.tmpl",
	"xl/drawings":    "drawing.xml.tmpl",
	"xl/charts":      "chart.xml.tmpl",
}

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"text":      escape,
	"font":      func() string { return look.Font },
	"number":    func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) },
	"hundredth": func(size float64) int { return int(100 * size) },
}).ParseFS(sources, "*"))

func escape(text string) (string, error) {
	var escaped strings.Builder
	err := xml.EscapeText(&escaped, []byte(text))
	return escaped.String(), err
}
