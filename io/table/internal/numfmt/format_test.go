package numfmt

import (
	"math"
	"testing"
)

func TestFormats(t *testing.T) {
	const monday = 46391.25 // 4 January 2027, 06:00
	tests := []struct {
		code    string
		value   float64
		meaning Meaning
		want    string
	}{
		{"General", 0.1 + 0.7, Number, "0.8"},
		{"General", 123456789012345, Number, "123456789012345"},
		{"@", 7, Number, "7"},
		{"00000", 7, Number, "00007"},
		{`"J-"000`, 7, Number, "J-007"},
		{"D000", 7, Number, "D007"},
		{"000-000", 1368, Number, "001-368"},
		{"0.00", 1.005, Number, "1.01"},
		{"#,##0.0#", -1234567.5, Number, "-1,234,567.5"},
		{"0%", 0.5, Number, "50%"},
		{"0.00E+00", 46172, Number, "4.62E+04"},
		{`0.0 "hours"`, 2, Number, "2.0 hours"},
		{`0\h`, 2, Number, "2h"},
		{"0 min", 2, Number, "2 min"},
		{`General" days"`, 2.5, Number, "2.5 days"},
		{`[Red]0;[Magenta](0);"none";@`, -2, Number, "(2)"},
		{`_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)`, 0, Number, "-"},
		{"[$USD-409] 0", 2, Number, "USD 2"},
		{";;;", 2, Number, "2"},
		{"h:mm", 0.031249999999, Duration, "0:45"},
		{"[HH]:MM:SS", 1.25, Duration, "30:00:00"},
		{"[m]", 0.0625, Duration, "90"},
		{"mm:ss.0", 90.5 / 86400, Duration, "01:30.5"},
		{`d "days" h:mm`, 40.25, Duration, "40 days 6:00"},
		{`[$-F400]h:mm:ss\ AM/PM`, 0.5, Duration, "12:00:00 PM"},
		{`h"時"mm"分"`, 0.0625, Duration, "1時30分"},
		{"dd.mm.yyyy hh:mm", monday, Date, "04.01.2027 06:00"},
		{"m/d/yy;@", monday, Date, "1/4/27"},
		{"ddd h:mm", monday, Date, "Mon 6:00"},
		{"mmmm", monday, Date, "January"},
		{`[$-407]d. mmmm yyyy`, monday, Date, "4. Januar 2027"},
		{`yyyy"年"m"月"d"日"`, monday, Date, "2027年1月4日"},
	}
	for _, test := range tests {
		format := new(Styles).Compile(test.code)
		if got := format.Show(test.value); got != test.want || format.Meaning != test.meaning {
			t.Errorf("%s: got %q meaning %d, want %q meaning %d", test.code, got, format.Meaning, test.want, test.meaning)
		}
	}
}

func TestBuiltInIDs(t *testing.T) {
	var styles Styles
	for id := range 100 {
		styles.Add(id)
	}
	styles.Define(15, "0.0") // a workbook may redefine one
	check := func(want Meaning, value float64, ids ...int) {
		for _, id := range ids {
			if got := styles.Format(id, value).Meaning; got != want {
				t.Errorf("id %d with %v means %d, want %d", id, value, got, want)
			}
		}
	}
	check(Number, 1, 0, 1, 4, 9, 11, 12, 15, 37, 44, 48, 49, 59, 99)
	check(Duration, 0.5, 18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 52, 55, 56, 75, 79)
	check(Date, 46391, 14, 16, 17, 22, 27, 28, 29, 30, 31, 34, 36, 50, 52, 55, 56, 57, 58, 71, 77, 81)
}

func FuzzFormat(f *testing.F) {
	f.Add(`[Red]#,##0.0 "h";(0%);-;@`, -1234.5)
	f.Add(`[$-411]ggge"年"m/d [h]:mm:ss.00 AM/PM`, 46391.25)
	f.Add(`[>1]# ?/?;0.0E+0`, 0.3)
	f.Fuzz(func(t *testing.T, code string, value float64) {
		if !math.IsNaN(value) && !math.IsInf(value, 0) && new(Styles).Compile(code).Show(value) == "" {
			t.Error("nothing is shown")
		}
	})
}
