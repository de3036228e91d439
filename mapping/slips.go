package mapping

import "planbook/mapping/internal/header"

// checkStraySeparators finds rows of a comma-separated file in which 1,5 without quotes has become
// two cells and pushed the others to the right, where they would be read as the wrong times.
func (r *reader) checkStraySeparators(records []*record) {
	if r.book.Separator != ',' {
		return
	}
	_, last := r.Span()
	lastField := 0
	for _, c := range r.Columns {
		lastField = max(lastField, c.Column)
	}
	for _, column := range r.Plan {
		last = max(last, column)
	}
	for _, rec := range records {
		if len(rec.row.Cells) > last && header.IsValue(rec.row.Cell(lastField+1)) {
			r.fault(rec, len(rec.row.Cells), "This row has more cells than the header, so its values may have slipped to the right. "+
				"If a number has a comma, write it with a point (1.5) or in quotes; if this is a column of its own, give it a header.")
		}
	}
}

// checkMergesAcross finds one time merged over several columns whose cells may be empty. It could
// be meant for each of them or for all together.
func (r *reader) checkMergesAcross(records []*record) {
	if len(r.Sheet.Merges) == 0 {
		return
	}
	byRow := make(map[int]*record, len(records))
	for _, rec := range records {
		byRow[rec.row.Number] = rec
	}
	for _, merge := range r.Sheet.Merges {
		rec := byRow[merge.FirstRow]
		if rec == nil || !header.IsValue(rec.row.Cell(merge.FirstColumn)) {
			continue
		}
		for _, c := range r.times {
			if c.Field.Many() && merge.FirstColumn < c.Column && c.Column <= merge.LastColumn {
				r.fault(rec, c.Column, "This cell is merged with the time to its left. Unmerge them, and give each its own time or leave it empty.")
			}
		}
	}
}
