package delimited

import "strings"

// quoted reads the field whose opening quote is at open. It fails when that quote is only text.
func (r *Reader) quoted(open int) (field string, end int, ok bool) {
	closing := r.closingQuote(open)
	if closing < 0 || r.swallowsRows(open, closing) {
		if closing = r.carelessClosingQuote(open); closing < 0 {
			return "", 0, false
		}
		return r.text[open+1 : closing], r.skipSpaces(closing + 1), true
	}
	field = strings.ReplaceAll(r.text[open+1:closing], `""`, `"`)
	if strings.Contains(field, "\r") {
		field = strings.ReplaceAll(strings.ReplaceAll(field, "\r\n", "\n"), "\r", "\n")
	}
	return field, r.skipSpaces(closing + 1), true
}

// closingQuote finds the first quote that is not doubled, provided that the field ends there.
func (r *Reader) closingQuote(open int) int {
	for i := open + 1; ; i += 2 {
		distance := strings.IndexByte(r.text[i:], '"')
		if distance < 0 {
			return -1
		}
		i += distance
		if r.endsField(r.skipSpaces(i + 1)) {
			return i
		}
		if r.text[i+1] != '"' {
			return -1
		}
	}
}

// carelessClosingQuote serves exports that quote a field without doubling the quotes within it, as
// in "Pipe 12" long". It looks no further than the line's end or the next field that opens a quote.
func (r *Reader) carelessClosingQuote(open int) int {
	paired := false
	for i := open + 1; i < len(r.text) && !isLineEnd(r.text[i]); i++ {
		if r.text[i] != '"' {
			continue
		}
		if before := strings.TrimRight(r.text[open:i], " ="); strings.HasSuffix(before, r.separator) {
			break
		}
		if r.endsField(r.skipSpaces(i + 1)) {
			// In `"Big" pipe,45,12"` the first two quotes are a pair, and the last is an inch.
			if strings.Count(r.text[open:i], `"`) == 2 && strings.Count(r.text[open:i], r.separator) > 1 {
				break
			}
			return i
		}
		paired = true
	}
	if !paired {
		r.note(&r.Unclosed)
	}
	return -1
}

// swallowsRows tells two stray quotes in different rows from a cell of several lines. They are
// stray when the lines that they touch are all rows of one width. A cell that is kept although it
// holds something like a row is noted.
func (r *Reader) swallowsRows(open, closing int) bool {
	firstEnd := lineEnd(r.text[:closing], open)
	if firstEnd == closing {
		return false
	}
	firstLine := r.text[r.lineStart(open):firstEnd]
	width := strings.Count(firstLine, r.separator)
	allRows, holdsRow := true, false
	for start := afterLineEnd(r.text, firstEnd); start <= closing; {
		end := lineEnd(r.text, start)
		if line := r.text[start:end]; line != "" {
			allRows = allRows && r.isRowLike(line) && strings.Count(line, r.separator) == width
			holdsRow = holdsRow || r.isRowLike(r.text[start:min(end, closing)])
		}
		if start = afterLineEnd(r.text, end); end == len(r.text) {
			break
		}
	}
	if !allRows && (holdsRow || r.isRowLike(r.text[open+1:firstEnd])) {
		r.note(&r.Enclosing)
	}
	return allRows
}

func (r *Reader) lineStart(i int) int { return strings.LastIndexAny(r.text[:i], "\r\n") + 1 }

// isRowLike reports whether a line has at least three fields, and a number among them.
func (r *Reader) isRowLike(line string) bool {
	if strings.Count(line, r.separator) < 2 {
		return false
	}
	for field := range strings.SplitSeq(line, r.separator) {
		if field = strings.Trim(field, ` "`); field != "" && isDigit(field[0]) {
			return true
		}
	}
	return false
}
