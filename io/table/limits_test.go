package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

// withStatedSize adds a part that claims to unpack to so many bytes.
func withStatedSize(t testing.TB, file workbook, name string, size uint64) []byte {
	t.Helper()
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for partName, content := range file.parts() {
		header, create := &zip.FileHeader{Name: partName}, archive.CreateHeader
		if partName == name {
			header.UncompressedSize64, header.CompressedSize64, create = size, uint64(len(content)), archive.CreateRaw
		}
		part, err := create(header)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := part.Write([]byte(content)); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

// farCells is a small sheet that would take gigabytes as rows of cells.
func farCells() string {
	var cells []string
	for row := range 5000 {
		cells = append(cells, fmt.Sprintf(`<c r="XFD%d"><v>1</v></c>`, row+1))
	}
	return rows(cells...)
}

func TestLimits(t *testing.T) {
	small := workbook{sheets: []string{rows(num("1"))}}
	tests := []struct {
		name  string
		data  []byte
		words string
	}{
		{"file", make([]byte, maxFileBytes+1), "100 MB"},
		{"rows", bytes.Repeat([]byte("1\n"), maxRows+1), "250,000 rows"},
		{"empty rows", []byte(strings.Repeat("\n", lastRow) + "1"), "1,048,576 rows"},
		{"columns", []byte("a" + strings.Repeat(",b", lastColumn)), "16,384 columns"},
		{"cell", []byte("a,b\n1," + strings.Repeat("x", maxCellLetters+1)), "B2"},
		{"far cells", workbook{sheets: []string{farCells()}}.bytes(t), "5,000,000 cells"},
		{"past the last column", workbook{sheets: []string{rows(`<c r="XFE1"><v>1</v></c>`)}}.bytes(t), "16,384 columns"},
		{"bomb", withStatedSize(t, small, "xl/styles.xml", 1<<40), "1024 MB"},
		{"large strings", withStatedSize(t, small, "xl/sharedStrings.xml", maxParsedBytes), "256 MB"},
		{"large sheet", withStatedSize(t, small, "xl/S1.xml", maxParsedBytes), `"S1" is too large`},
		{"a bomb that states a small size", withStatedSize(t, small, "xl/S1.xml", 5), "damaged"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) { wantRefusal(t, test.data, test.words) })
	}
}

func TestAtTheLimits(t *testing.T) {
	long := mustRead(t, bytes.Repeat([]byte("1\n"), maxRows), Options{}).Sheets[0]
	wide := mustRead(t, []byte("a"+strings.Repeat(",b", lastColumn-1)+",,,"), Options{}).Sheets[0]
	if len(long.Rows) != maxRows || len(wide.Rows[0].Cells) != lastColumn {
		t.Errorf("got %d rows and %d columns", len(long.Rows), len(wide.Rows[0].Cells))
	}
}

func TestLargeUnrelatedSheetFailsNothingElse(t *testing.T) {
	file := workbook{sheets: []string{rows(str("Ledger")) + strings.Repeat(" ", previewBytes), farCells(), rows(str("Job") + calc("S1!A1"))}}
	book := mustRead(t, withStatedSize(t, file, "xl/S1.xml", 2*maxParsedBytes), Options{})
	if book.Sheets[0].TooLarge == nil || book.Sheets[1].TooLarge == nil || book.Sheets[2].TooLarge != nil {
		t.Errorf("only the first two sheets are too large")
	}
	wantOutline(t, book.Sheets[0], "1:Ledger")
	wantOutline(t, book.Sheets[2], "1:Job|=S1!A1")
}

func TestLongChainOfFormulasKeepsToTheStack(t *testing.T) {
	var cells []string
	for row := 1; row < 30_000; row++ {
		cells = append(cells, calc(fmt.Sprintf("A%d+1", row+1)))
	}
	sheet := mustRead(t, workbook{sheets: []string{rows(cells...)}}.bytes(t), Options{}).Sheets[0]
	for _, row := range sheet.Rows {
		if cell := row.Cell(1); cell.Kind != Unsaved && cell.Number != float64(30_000-row.Number) {
			t.Fatalf("row %d is %+v", row.Number, cell)
		}
	}
}
