package table

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestText(t *testing.T) {
	const plain = "1:Job|A|B 2:J1|1|2 3:J2|3|4"
	tests := []struct{ name, text, want, warning string }{
		{name: "CRLF", text: "Job,A,B\r\nJ1,1,2\r\nJ2,3,4\r\n", want: plain},
		{name: "CR", text: "Job;A;B\rJ1;1;2\rJ2;3;4", want: plain},
		{name: "mixed line ends", text: "Job|A|B\nJ1|1|2\r\nJ2|3|4\r", want: plain},
		{name: "NEL", text: "Job,A,B\u0085J1,1,2\u0085J2,3,4", want: plain},
		{name: "Ctrl-Z", text: "Job\tA\tB\nJ1\t1\t2\nJ2\t3\t4\x1A", want: plain},
		{name: "sep line is no row", text: "sep=;\nJob;A;B\nJ1;1;2\nJ2;3;4", want: plain},
		{name: "sep line saved again", text: "\uFEFF\"SEP=~\"~~\nJob~A~B\nJ1~1~2\nJ2~3~4", want: plain},
		{name: "each line saved as one cell", text: "\"Job,A,B\"\r\n\"\"\"J1\"\",1,2\"\r\n\"J2,3,4\"\r\n", want: plain},
		{name: "empty cells after each line", text: "Job,A,B;;\nJ1,1,2;;\nJ2,3,4;;\n;;\n", want: plain},
		{name: "a separator at each line's end", text: "Job;A;B;\nJ1;1;2;\nJ2;3;4;\n", want: plain},
		{name: "empty lines count", text: "\nJob,A\n\n,\nJ1,1,,\n", want: "2:Job|A 5:J1|1"},
		{name: "decimal commas", text: "Job;A, h;B, h\nJ1;0,5;1,5\nJ2;2,5;3,5", want: "1:Job|A, h|B, h 2:J1|0,5|1,5 3:J2|2,5|3,5"},
		{name: "titles with commas", text: "Plant, hall, line\nWeek, day, shift\nBy, for, at\nJob;A\nJ1;1",
			want: "1:Plant, hall, line 2:Week, day, shift 3:By, for, at 4:Job|A 5:J1|1"},
		{name: "lists in a column", text: "Job,A,Route\nJ1,1,1;2;3;4\nJ2,2,4;3;2;1", want: "1:Job|A|Route 2:J1|1|1;2;3;4 3:J2|2|4;3;2;1"},
		{name: "quoted", text: `"Job", "A" ,B` + "\n" + `"J ""1"", x",1,""`, want: `1:Job|A|B 2:J "1", x|1`},
		{name: "a cell of two lines is one row", text: "Job,A,Note\nJ1,1,\"a\r\nb\"\nJ2,2,c", want: "1:Job|A|Note 2:J1|1|a\nb 3:J2|2|c"},
		{name: "two lines in the first cell", text: "Job,A,B\n\"J\n1\",1,2", want: "1:Job|A|B 2:J\n1|1|2"},
		{name: "two lines in a middle cell", text: "A,B,Note,C,D\n1,2,\"x\ny\",3,4", want: "1:A|B|Note|C|D 2:1|2|x\ny|3|4"},
		{name: "zeros kept by a formula", text: "Job,A\n=\"007\",1\n\"=\"\"08\"\"\",2\n=\"a,b\",3", want: "1:Job|A 2:007|1 3:08|2 4:a,b|3"},
		{name: "inches", text: "Job,A\nPipe 5\",1\nPipe 6\",2", want: "1:Job|A 2:Pipe 5\"|1 3:Pipe 6\"|2"},
		{name: "quotes not doubled", text: "Job,A\n\"5\" pipe, red\",1\n\"Pipe 6\"\",2\n\"J3\",3", want: "1:Job|A 2:5\" pipe, red|1 3:Pipe 6\"|2 4:J3|3"},
		{name: "a quoted word first", text: "Job,A,B\n\"Big\" pipe,1,12\"", want: "1:Job|A|B 2:\"Big\" pipe|1|12\""},
		{name: "never closed", text: "Job,A,B\n\"J1,1,2\nJ2,3,4", want: "1:Job|A|B 2:\"J1|1|2 3:J2|3|4", warning: "A2"},
		{name: "closed by a later field", text: "Job,A,B\n\"J1,1,2\n\"J2\",3,4", want: "1:Job|A|B 2:\"J1|1|2 3:J2|3|4", warning: "A2"},
		{name: "closed by an inch", text: "Job,A,B\n\"J1,1,2\nJ2\",3,4", want: "1:Job|A|B 2:\"J1|1|2 3:J2\"|3|4", warning: "A2"},
		{name: "ditto marks", text: "Job,A,Note\nJ1,1,\"\nJ2,2,\"\nJ3,3,x", want: "1:Job|A|Note 2:J1|1|\" 3:J2|2|\" 4:J3|3|x", warning: "C2, C3"},
		{name: "ditto marks in two columns", text: "Job,A\nJ1,\"1\nJ2,2\nJ3,3\"", want: "1:Job|A 2:J1|\"1 3:J2|2 4:J3|3\"", warning: "B2"},
		{name: "stray quotes round a short row", text: "Job,A,B,Note\nJ1,1,2,\"x\nJ2,3,4\nJ3,5,6,5\"",
			want: "1:Job|A|B|Note 2:J1|1|2|\"x 3:J2|3|4 4:J3|5|6|5\"", warning: "D2"},
		{name: "a note that holds a row", text: "Job,A,B,Note\nJ1,1,2,\"was\nJ9,1,2\nbefore\"", want: "1:Job|A|B|Note 2:J1|1|2|was\nJ9,1,2\nbefore", warning: "D2"},
		{name: "a tag is no web page", text: "<b>,A\nJ1,1", want: "1:<b>|A 2:J1|1"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			book := mustRead(t, []byte(test.text), Options{})
			wantOutline(t, book.Sheets[0], test.want)
			got := strings.Join(book.Warnings, "\n")
			if (got == "") != (test.warning == "") || !strings.Contains(got, test.warning) {
				t.Errorf("warned %q, want %q", got, test.warning)
			}
		})
	}
}

// Whatever a correct writer saves must come back, whichever separator it used.
func TestTextRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	notes := []string{"x", "a, b, c", "a;b;c;d", `5" pipe`, `"`, "two\nlines", "a|b", "1,2,3", "red,\ngreen, blue", "a\tb"}
	times := []string{"45", "0,75", "1.5", "1:30", "1,5 h", "1,200.5"}
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	for range 3000 {
		records := [][]string{{"Job", pick([]string{"First", "First, min"}), "Note", "Second"}}
		for job := range 1 + random.IntN(4) {
			records = append(records, []string{fmt.Sprint(pick([]string{"J", ""}), job), pick(times), pick(notes), pick(times)})
		}
		var text strings.Builder
		writer := csv.NewWriter(&text)
		writer.Comma, writer.UseCRLF = rune(",;\t|"[random.IntN(4)]), random.IntN(2) == 0
		if err := writer.WriteAll(records); err != nil {
			t.Fatal(err)
		}
		var want []string
		for i, record := range records {
			want = append(want, fmt.Sprintf("%d:%s", i+1, strings.Join(record, "|")))
		}
		book := mustRead(t, []byte(text.String()), Options{})
		if got := outline(book.Sheets[0]); got != strings.Join(want, " ") || book.Separator != writer.Comma {
			t.Fatalf("%q was split at %q into %q", text.String(), book.Separator, got)
		}
	}
}

func TestTextReportsItsEncoding(t *testing.T) {
	data := []byte("Job;A\nT\xFCr;1")
	guessed, named := mustRead(t, data, Options{}), mustRead(t, data, Options{Encoding: "cp1251"})
	wantOutline(t, guessed.Sheets[0], "1:Job|A 2:Tür|1")
	wantOutline(t, named.Sheets[0], "1:Job|A 2:Tьr|1")
	if guessed.Encoding != "windows-1252" || len(guessed.Warnings) != 1 || len(named.Warnings) != 0 {
		t.Errorf("guessed %s with %q; named with %q", guessed.Encoding, guessed.Warnings, named.Warnings)
	}
}
