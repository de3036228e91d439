package plantest

import (
	"testing"

	"github.com/xuri/excelize/v2"

	"planbook/io/report/internal/page"
)

// Written returns a workbook to which some sheets were added, saved and opened again.
func Written(t testing.TB, add func(*page.Book) error) *excelize.File {
	t.Helper()
	book := page.NewBook(excelize.NewFile(), "orders.xlsx")
	if err := add(book); err != nil {
		t.Fatal(err)
	}
	saved, err := book.File.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	f, err := excelize.OpenReader(saved)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// Rows returns a sheet's cells as they are shown.
func Rows(t testing.TB, f *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := f.GetRows(sheet)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}
