package table

import (
	"archive/zip"
	"fmt"
	"slices"
	"strings"
	"testing"

	"planbook/io/table/internal/biff"
)

// The tables have an id, four times and a due date in each row.

func jobsAsText(jobs int) []byte {
	var text []byte
	for job := range jobs {
		text = fmt.Appendf(text, "J%d,%d,%d.5,0:45,15,2027-01-04\r\n", job, job%97, job%89)
	}
	return text
}

func jobsAsWorkbook(b *testing.B, jobs int, lastTime string) []byte {
	var sheet, ids strings.Builder
	for job := range jobs {
		fmt.Fprintf(&ids, "<si><t>J%d</t></si>", job)
		fmt.Fprintf(&sheet, `<row r="%[1]d" spans="1:6"><c r="A%[1]d" t="s"><v>%[2]d</v></c><c r="B%[1]d"><v>%[3]d</v></c>`+
			`<c r="C%[1]d" s="1"><v>%[3]d.5</v></c><c r="D%[1]d" s="2"><v>3.125E-2</v></c><c r="E%[1]d">`+lastTime+`</c>`+
			`<c r="F%[1]d" s="3"><v>46391.%[2]d</v></c></row>`, job+1, job, job%97)
	}
	return zipped(b, zip.Deflate, workbook{sheets: []string{"<sheetData>" + sheet.String() + "</sheetData>"},
		strings: ids.String(), formats: []string{"0.00", "[h]:mm", "id 22"}}.parts())
}

func jobsAsExcel97(jobs int) []byte {
	var records [][]byte
	for job := range jobs {
		row, id := uint16(job+1), fmt.Sprint("J", job)
		records = append(records, record(biff.Label, at(row, 1), uint16(len(id)), []byte("\x00"+id)))
		for column := range uint16(5) {
			records = append(records, record(biff.RK, at(row, column+2), int32(job%97<<2|2)))
		}
	}
	return compound("Workbook", oneSheet(nil, slices.Concat(records...)))
}

func BenchmarkRead(b *testing.B) {
	run := func(name string, jobs int, data []byte) {
		b.Run(fmt.Sprint(name, "/", jobs), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if sheet := mustRead(b, data, Options{}).Sheets[0]; sheet.Row(jobs).Cell(5).Kind == Unsaved || len(sheet.Rows) != jobs {
					b.Fatalf("got %d rows, the last %v", len(sheet.Rows), sheet.Row(jobs))
				}
			}
		})
	}
	for _, jobs := range []int{10_000, 100_000} {
		run("csv", jobs, jobsAsText(jobs))
		run("xlsx", jobs, jobsAsWorkbook(b, jobs, "<v>15</v>"))
		run("unsaved", jobs, jobsAsWorkbook(b, jobs, "<f>ROUND(VLOOKUP(A%[1]d,A:C,3,FALSE)*1.1,1)</f>"))
	}
	run("xls", 10_000, jobsAsExcel97(10_000)) // the format ends at 65,536 rows
}

func BenchmarkRefuse(b *testing.B) {
	sheet := func(row string, count int) func() []byte {
		return func() []byte {
			return zipped(b, zip.Deflate, workbook{sheets: []string{"<sheetData>" + strings.Repeat(row, count) + "</sheetData>"}}.parts())
		}
	}
	files := []struct {
		name string
		make func() []byte
	}{
		{"csv-rows", func() []byte { return jobsAsText(2_000_000) }},
		{"csv-cells", func() []byte { return []byte(strings.Repeat(strings.Repeat("12,", 100)+"\n", 300_000)) }},
		{"xlsx-rows", func() []byte { return jobsAsWorkbook(b, 400_000, "<v>15</v>") }},
		{"xlsx-cells", sheet("<row>"+strings.Repeat(`<c s="0"><v>123</v></c>`, 100)+"</row>", 70_000)},
		{"xlsx-far-cells", func() []byte { return workbook{sheets: []string{farCells(), farCells(), farCells()}}.bytes(b) }},
		{"xlsx-bomb", sheet("<row/>", 50_000_000)},
	}
	for _, file := range files {
		b.Run(file.name, func(b *testing.B) {
			data := file.make()
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Read(data, Options{}); err == nil {
					b.Fatal("not refused")
				}
			}
		})
	}
}
