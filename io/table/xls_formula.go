package table

// compiledFormula stands for the text of a formula, which an .xls does not keep.
const compiledFormula = "…"

// markPlaceholders makes Unsaved the formulas whose saved value is not their own. A program that
// cannot calculate saves 0 or "" for all of them. LibreOffice saves 0 for those that give text, when
// it converts a workbook without calculating it; that shows as a column of nothing but zeros.
func (x *excel97) markPlaceholders(rows []Row) {
	var textless map[int]bool
	if x.byLibreOffice {
		textless = columnsOfZeros(rows)
	}
	for _, row := range rows {
		for i, cell := range row.Cells {
			if cell.Formula && (!x.bySpreadsheet && !x.anyResult || textless[i] && cell.Kind == Number) {
				row.Cells[i] = unsaved(compiledFormula)
			}
		}
	}
}

// columnsOfZeros finds the columns, counted from 0, in which several formulas give 0 and none gives more.
func columnsOfZeros(rows []Row) map[int]bool {
	zeros, results := map[int]int{}, map[int]int{}
	for _, row := range rows {
		for i, cell := range row.Cells {
			switch {
			case !cell.Formula || cell.Kind == Empty || cell.Kind == Error:
			case cell.Number == 0 && cell.Kind == Number:
				zeros[i]++
			default:
				results[i]++
			}
		}
	}
	columns := map[int]bool{}
	for i, count := range zeros {
		columns[i] = count > 1 && results[i] == 0
	}
	return columns
}
