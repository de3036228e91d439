package numfmt

import "github.com/xuri/excelize/v2"

// renderer has excelize show a number, by putting it in a cell of a workbook kept for the purpose.
type renderer struct {
	file   *excelize.File
	effort int // in numbers shown
}

// excelize is slow, so past maxEffort numbers are shown plainly. That leaves enough for the ids and
// dates of the longest table. Each new style makes it go through all that it has.
const (
	maxEffort     = 500_000
	effortOfStyle = 500
)

// rareFormat is a format that only excelize can show.
type rareFormat struct {
	*renderer
	code  string
	style int // 0 until the format is first used
	shown map[float64]string
}

// show returns "" when excelize fails.
func (f *rareFormat) show(value float64) string {
	text, found := f.shown[value]
	if !found && f.effort < maxEffort {
		f.effort++
		if f.shown == nil {
			f.shown = map[float64]string{}
		}
		text = f.render(value)
		f.shown[value] = text
	}
	return text
}

func (f *rareFormat) render(value float64) (text string) {
	const sheet, cell = "Sheet1", "A1"
	defer func() {
		if recover() != nil {
			text = ""
		}
	}()
	if f.file == nil {
		f.file = excelize.NewFile()
	}
	var err error
	if f.style == 0 {
		f.effort += effortOfStyle
		if f.style, err = f.file.NewStyle(&excelize.Style{CustomNumFmt: &f.code}); err != nil {
			return ""
		}
	}
	if f.file.SetCellFloat(sheet, cell, value, -1, 64) != nil || f.file.SetCellStyle(sheet, cell, cell, f.style) != nil {
		return ""
	}
	if text, err = f.file.GetCellValue(sheet, cell); err != nil {
		return ""
	}
	return text
}
