package delimited

import "strings"

// unwrapLines undoes what Excel does to a file whose separator it did not expect. It takes each line
// for one cell, and saves that in quotes or with empty cells after it. Any other text is left as it is.
func unwrapLines(text string) string {
	var unwrapped strings.Builder
	for start := 0; start < len(text); {
		end := lineEnd(text, start)
		line, wrapped := unwrapLine(text[start:end])
		if !wrapped && end > start {
			return text
		}
		if wrapped && unwrapped.Cap() < len(text) {
			unwrapped.Grow(len(text))
		}
		unwrapped.WriteString(line)
		unwrapped.WriteByte('\n')
		start = afterLineEnd(text, end)
	}
	return unwrapped.String()
}

func unwrapLine(line string) (cell string, wrapped bool) {
	cell = strings.TrimRight(line, ";")
	if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		inner := cell[1 : len(cell)-1]
		return strings.ReplaceAll(inner, `""`, `"`), !strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`)
	}
	return cell, cell != line && !strings.Contains(cell, ";")
}
