package planner_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const (
	jobSheet  = "xl/worksheets/sheet1.xml"
	tablePart = "xl/tables/table1.xml"
	glueDue   = `Job,First,Delay,Second,Due
J1,10,5,15,40
J2,20,5,35,
J3,10,5,15,100`
)

func filtered(area string) func(*excelize.File) {
	return func(f *excelize.File) { check(f.AutoFilter("Orders", area, nil)) }
}

func asTable(area string) func(*excelize.File) {
	return func(f *excelize.File) { check(f.AddTable("Orders", &excelize.Table{Name: "Glue", Range: area})) }
}

func withoutDue(f *excelize.File) {
	check(f.SetCellValue("Orders", "E2", nil), f.SetCellValue("Orders", "E4", nil))
}

func TestColumns(t *testing.T) {
	for name, c := range map[string]struct {
		table, want string
		settings    []string
	}{
		"plain": {table: glue, want: gluePlanned},
		"late by, for the jobs that are due": {table: glueDue, want: "Job,First,Delay,Second,Due," + planHeaders + `,Plan late by
J1,10,5,15,40,1,0,30,0
J2,20,5,35,,2,30,90
J3,10,5,15,100,3,90,120,20`},
		"batches, and a missing part that is no start": {
			table:    "Job,Component A,Component B,Assembly\nJ1,2,3,1\nJ2,,40,1",
			settings: []string{"setup", "5"},
			want:     "Job,Component A,Component B,Assembly," + planHeaders + ",Plan batch\nJ1,2,3,1,1,0,9,1\nJ2,,40,1,2,3,49,2",
		},
		"reordered": {
			table: "Job,Component A,Assembly\nJ1,9,1\nJ2,1,9",
			want:  "Job,Component A,Assembly," + planHeaders + "\nJ1,9,1,2,1,11\nJ2,1,9,1,0,10",
		},
		"a row per operation, out of route order": {
			table:    "Job,Step,Machine,Duration,Due\nJ1,20,Mill,5,6\nJ1,10,Saw,3,6\nJ2,10,Saw,4,",
			settings: []string{"sequence", "fixed"},
			want:     "Job,Step,Machine,Duration,Due," + planHeaders + ",Plan late by\nJ1,20,Mill,5,6,3,3,8,2\nJ1,10,Saw,3,6,1,0,3\nJ2,10,Saw,4,,2,3,7",
		},
		"a remark without a header": {
			table: strings.Replace(glue, "35", "35,rush", 1),
			want:  "Job,First,Delay,Second,," + planHeaders + "\nJ1,10,5,15,,1,0,30\nJ2,20,5,35,rush,2,30,90\nJ3,10,5,15,,3,90,120",
		},
		"an old plan pasted in": {table: strings.ReplaceAll(gluePlanned, "90", "77"), want: gluePlanned},
		"the planner's own Plan start": {
			table: "Job,First,Delay,Second,Plan start\nJ1,10,5,15,7",
			want:  "Job,First,Delay,Second,Plan start,Plan order,Plan start (Planbook),Plan finish\nJ1,10,5,15,7,1,0,30",
		},
		"the planner's own Plan batch": {
			table: "Job,Plan batch,First,Delay,Second\nJ1,7,10,5,15",
			want:  "Job,Plan batch,First,Delay,Second," + planHeaders + "\nJ1,7,10,5,15,1,0,30",
		},
	} {
		t.Run(name, func(t *testing.T) {
			data := workbook(c.table)
			for range 2 {
				data = output(t, data, c.settings...)
				wantCells(t, data, "Orders", c.want)
			}
		})
	}
}

func TestDatesFollowTheWorkbooksSystem(t *testing.T) {
	for from1904, want := range map[bool]string{false: "46391.25", true: "44929.25"} {
		data := workbook(glue, func(f *excelize.File) { check(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904})) })
		f := open(output(t, data, "start", "2027-01-04 06:00"))
		if got := must(f.GetCellValue("Orders", "F2", excelize.Options{RawCellValue: true})); got != want {
			t.Errorf("1904 %v: the start is %s, want %s", from1904, got, want)
		}
		schedule := slices.Concat(must(f.GetRows("Plan schedule", excelize.Options{RawCellValue: true}))...)
		if !slices.Contains(schedule, want) {
			t.Errorf("1904 %v: the schedule lacks %s", from1904, want)
		}
	}
}

func TestColumnsTakeTheLookOfATwoRowHeader(t *testing.T) {
	data := workbook("Job,Times\n,"+strings.TrimPrefix(glue, "Job,"), func(f *excelize.File) {
		header := must(f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}}))
		band := must(f.NewStyle(&excelize.Style{NumFmt: 2, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDEEFF"}}}))
		check(f.MergeCell("Orders", "A1", "A2"), f.MergeCell("Orders", "B1", "D1"),
			f.SetCellStyle("Orders", "A1", "B1", header), f.SetCellStyle("Orders", "B2", "D2", header), f.SetCellStyle("Orders", "A4", "D4", band))
	})
	out := output(t, output(t, data))
	wantCells(t, out, "Orders", "Job,Times\n"+strings.TrimPrefix(gluePlanned, "Job"))
	if !styleOf(out, "Orders", "G1").Font.Bold || !styleOf(out, "Orders", "G2").Font.Bold {
		t.Error("the header is not bold in both rows")
	}
	if order := styleOf(out, "Orders", "E4"); !slices.Equal(order.Fill.Color, []string{"DDEEFF"}) || order.NumFmt != 1 {
		t.Errorf("the banded row has fill %v and format %d", order.Fill.Color, order.NumFmt)
	}
}

func TestColumnsJoinTheFilterPrintAreaAndRowColours(t *testing.T) {
	out := unzip(output(t, workbook(glue, filtered("A1:D4"), func(f *excelize.File) {
		check(f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "Orders!$A$1:$D$9", Scope: "Orders"}),
			f.SetConditionalFormat("Orders", "A2:D4", []excelize.ConditionalFormatOptions{{Type: "formula", Criteria: "$B2>10"}}),
			f.SetColVisible("Orders", "E:Z", false))
	})))
	out.want(t, jobSheet, `<autoFilter ref="$A$1:$G$4"`, `sqref="A2:G4"`, `<dimension ref="A1:G4"`)
	out.want(t, "xl/workbook.xml", "!$A$1:$G$4<", "Orders!$A$1:$G$9<")
	if f := open(out.zip()); !must(f.GetColVisible("Orders", "G")) || must(f.GetColVisible("Orders", "H")) {
		t.Error("just the plan columns should have been unhidden")
	}
}

func TestColumnsKeepClearOfCellsBesideTheTable(t *testing.T) {
	out, p := planned(t, workbook(glue, filtered("A1:D4"), func(f *excelize.File) {
		check(f.SetCellFormula("Orders", "F3", "SUM(B2:B4)"), f.MergeCell("Orders", "H2", "I3"))
	}))
	if got := must(open(out).GetCellValue("Orders", "J1")); got != "Plan order" {
		t.Errorf("J1 is %q", got)
	}
	unzip(out).want(t, jobSheet, "SUM(B2:B4)", `<autoFilter ref="$A$1:$D$4"`)
	wantWarning(t, p, "plan again after sorting")
}

func TestExcelTableGrowsAndShrinks(t *testing.T) {
	out := output(t, workbook(glueDue, asTable("A1:E4")))
	unzip(out).want(t, tablePart, `ref="A1:I4"`, `<autoFilter ref="A1:I4"`, `count="9"`, `name="Plan late by"`)

	shrunk := output(t, edited(out, withoutDue))
	unzip(shrunk).want(t, tablePart, `<autoFilter ref="A1:H4"`, `count="8"`)
	wantCells(t, shrunk, "Orders", "Job,First,Delay,Second,Due,"+planHeaders+"\nJ1,10,5,15,,1,0,30\nJ2,20,5,35,,2,30,90\nJ3,10,5,15,,3,90,120")

	named := output(t, edited(out, func(f *excelize.File) {
		withoutDue(f)
		check(f.SetCellFormula("Orders", "A9", "SUM(Glue[Plan late by])"))
	}))
	unzip(named).want(t, tablePart, `name="Plan late by"`)
	if got := must(open(named).GetCellValue("Orders", "I4")); got != "" {
		t.Errorf("the stale lateness %q is still there", got)
	}
}

func TestQueryTableGetsAFieldForEachColumn(t *testing.T) {
	files := unzip(workbook("Job,First,Delay,Second\nJ1,10,5,15", asTable("A1:D2")))
	fields := ""
	for _, id := range []string{"1", "2", "3", "4"} {
		files.replace(tablePart, `<tableColumn id="`+id+`"`, `<tableColumn id="`+id+`" queryTableFieldId="`+id+`"`)
		fields += `<queryTableField id="` + id + `" tableColumnId="` + id + `"/>`
	}
	files["xl/queryTables/queryTable1.xml"] = `<queryTable><queryTableRefresh nextId="5"><queryTableFields>` + fields + `</queryTableFields></queryTableRefresh></queryTable>`
	files["xl/tables/_rels/table1.xml.rels"] = `<Relationships><Relationship Id="rId1" Target="../queryTables/queryTable1.xml"
		Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/queryTable"/></Relationships>`
	out := unzip(output(t, files.zip()))
	out.want(t, "xl/queryTables/queryTable1.xml", `nextId="8" unboundColumnsRight="3"`, `<queryTableField id="7" dataBound="0" tableColumnId="7"/>`)
	out.want(t, tablePart, `name="Plan finish" uniqueName="7" queryTableFieldId="7"`)
}

func TestStaleFiguresGoAndThePlannersStay(t *testing.T) {
	again := edited(output(t, workbook(glue+"\nJ4,10,5,15")), func(f *excelize.File) {
		for _, cell := range []string{"A5", "B5", "C5", "D5"} {
			check(f.SetCellValue("Orders", cell, nil))
		}
		check(f.SetRowVisible("Orders", 2, false))
		fill(f, "Orders", 8, ",,,,a,b,c\n,,,,1,2,3")
	})
	wantCells(t, output(t, again, "hidden_rows", "skip"), "Orders",
		"Job,First,Delay,Second,"+planHeaders+"\nJ1,10,5,15\nJ2,20,5,35,1,0,60\nJ3,10,5,15,2,60,90\n\n\n\n,,,,a,b,c\n,,,,1,2,3")
}

func TestHiddenRowsArePlannedAndStayHidden(t *testing.T) {
	out := output(t, workbook(glue, func(f *excelize.File) { check(f.SetRowVisible("Orders", 3, false)) }))
	wantCells(t, out, "Orders", gluePlanned)
	if must(open(out).GetRowVisible("Orders", 3)) {
		t.Error("row 3 is shown")
	}
}

func TestAPlanColumnWithFormulasHasBecomeThePlanners(t *testing.T) {
	out, p := planned(t, edited(output(t, workbook(glue)), func(f *excelize.File) { check(f.SetCellFormula("Orders", "G2", "F2+99")) }))
	unzip(out).want(t, jobSheet, "F2+99", "Plan finish (Planbook)")
	wantWarning(t, p, `"Plan finish" of your own`)
}

func TestAChartBesideTheTableMovesAside(t *testing.T) {
	out := unzip(output(t, output(t, workbook(glue, func(f *excelize.File) { check(f.AddChart("Orders", "F2", ownChart("Orders!$B$2:$B$4"))) }))))
	out.want(t, "xl/drawings/drawing1.xml", "<xdr:from><xdr:col>7</xdr:col>")
}

func TestSheetsWrittenByOtherPrograms(t *testing.T) {
	text := func(s string) string { return `<x:c t='inlineStr'><x:is><x:t>` + s + `</x:t></x:is></x:c>` }
	files := unzip(workbook(glue))
	files[jobSheet] = `<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><!-- <x:sheetData/> -->
		<x:sheetData>
		<x:row>` + text("Job") + text("First") + text("Delay") + text("Second") + `</x:row>
		<x:row spans = "1:5">` + text("J1") + `<x:c><x:v>10</x:v></x:c> <x:c><x:v>5</x:v></x:c> <x:c><x:v>15</x:v></x:c> <x:c/></x:row>
		<x:row/></x:sheetData></x:worksheet>`
	files["xl/styles.xml"] = `<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"/>`
	out := output(t, files.zip())
	wantCells(t, out, "Orders", "Job,First,Delay,Second,"+planHeaders+"\nJ1,10,5,15,1,0,30")
	unzip(out).want(t, jobSheet, `<x:c r="G2"`, "<x:cols>")
}

func TestTheFilterNeverTakesInCellsBeyondAGap(t *testing.T) {
	for _, c := range []struct{ side, filter, order string }{
		{"F", "$A$1:$D$4", "G1"}, // no room in between
		{"H", "$A$1:$G$4", "E1"},
		{"K", "$A$1:$G$4", "E1"},
	} {
		data := workbook(glue, filtered("A1:D4"), func(f *excelize.File) { check(f.SetSheetCol("Orders", c.side+"1", &[]any{"Rate", 3})) })
		for range 3 {
			data = output(t, data)
			unzip(data).want(t, jobSheet, `<autoFilter ref="`+c.filter)
			if got := must(open(data).GetCellValue("Orders", c.order)); got != "Plan order" {
				t.Errorf("with cells in %s, %s holds %q", c.side, c.order, got)
			}
		}
	}
}

func TestAButtonBesideTheTableMovesAsideAndACommentStays(t *testing.T) {
	files := unzip(workbook(glue, func(f *excelize.File) {
		check(f.AddFormControl("Orders", excelize.FormControl{Cell: "F2", Type: excelize.FormControlButton, Text: "Go", Width: 64, Height: 20}),
			f.AddComment("Orders", excelize.Comment{Cell: "D2", Text: "mine"}))
	}))
	files.replace(jobSheet, "</worksheet>", `<controls><control><controlPr><anchor>`+
		`<from><col>5</col><row>1</row></from><to><col>6</col><row>2</row></to></anchor></controlPr></control></controls></worksheet>`)
	const boxes = "xl/drawings/vmlDrawing1.vml"
	files.want(t, boxes, "Anchor>5, ", "Anchor>3, ")
	out := unzip(output(t, output(t, files.zip())))
	out.want(t, boxes, "Anchor>7, ", "Anchor>3, ")
	out.want(t, jobSheet, "<from><col>7</col>", "<to><col>8</col>")
}

func TestLongTimesGetAColumnThatShowsThem(t *testing.T) {
	f := open(output(t, workbook("Job,First,Delay,Second\nJ1,10,48765432,15")))
	shown, width := must(f.GetCellValue("Orders", "G2")), must(f.GetColWidth("Orders", "G"))
	if shown != "48,765,457 min" || width < float64(len(shown)) {
		t.Errorf("%q stands in a column %v wide", shown, width)
	}
}
