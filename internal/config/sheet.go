package config

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"planbook/internal/fault"
	"planbook/internal/reserved"
	"planbook/io/table"
)

// readSheet reads a workbook's own settings: a name and a value in each row, and anything further
// right is a remark. A row without a value is a title, a note or a setting left to config.yaml.
func readSheet(book *table.Book) (layer, fault.List) {
	l, sheet := layer{}, settingsSheet(book)
	if sheet == nil {
		return l, nil
	}
	var faults fault.List
	names := nameColumn(sheet)
	for _, row := range sheet.Rows {
		typed, value := strings.TrimSpace(row.Cell(names).Text), row.Cell(names+1)
		name, text := tidyName(typed), strings.TrimSpace(cellText(tidyName(typed), value))
		cell := fault.Fault{Sheet: sheet.Name, Row: row.Number, Column: names + 1}
		at := place{strength: bySheet, origin: reserved.SettingsSheet + " sheet", cell: cell}
		known := slices.Contains(knownNames(), name)
		switch {
		case text == "" || !known && strings.EqualFold(text, "value"):
		case value.Kind == table.Error || value.Kind == table.Unsaved:
			faults = append(faults, at.faultf("%q gives no value for %s. Type the value itself.", text, name))
		case typed == "":
			faults = append(faults, at.faultf("%q has no setting's name to its left. Add the name, or clear the cell.", text))
		case name == "config" || name == "profile" || name == "output" || strings.HasPrefix(name, "folders"):
			faults = append(faults, at.faultf("%s cannot be set in a workbook. Remove this row.", name))
		default:
			if !known {
				at.cell.Column = names
			}
			faults = append(faults, l.add(typed, at, text)...)
		}
	}
	return l, faults
}

func settingsSheet(book *table.Book) *table.Sheet {
	if book == nil {
		return nil
	}
	for _, sheet := range book.Sheets {
		if tidyName(sheet.Name) == tidyName(reserved.SettingsSheet) {
			return sheet
		}
	}
	return nil
}

// nameColumn returns the column of the first setting's name, as the list may not begin in column A.
func nameColumn(sheet *table.Sheet) int {
	known, leftmost := knownNames(), math.MaxInt16
	for _, row := range sheet.Rows {
		first := 1 + slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Kind != table.Empty })
		if slices.Contains(known, tidyName(row.Cell(first).Text)) {
			return first
		}
		leftmost = min(leftmost, max(first, 1))
	}
	return leftmost
}

// cellText spells a typed cell so that no display format or locale can change its meaning.
func cellText(name string, cell table.Cell) string {
	if name == "sheet" || strings.HasPrefix(name, columnsPrefix) {
		return cell.Text
	}
	switch cell.Kind {
	case table.Date:
		text := cell.Time().Round(time.Second).Format(time.DateTime)
		return strings.TrimSuffix(strings.TrimSuffix(text, " 00:00:00"), ":00")
	case table.Duration:
		seconds := int64(math.Round(cell.Number * 24 * 60 * 60))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case table.Number:
		return strconv.FormatFloat(cell.Number, 'f', -1, 64)
	default:
		return cell.Text
	}
}
