package numfmt

// Styles are a workbook's cell styles, as far as they concern numbers. The zero value has none.
type Styles struct {
	codes    map[int]string // the workbook's own formats, by id
	ids      []int          // of each style's format
	formats  []*Format      // of each style, once it has been used
	compiled map[string]*Format
	renderer renderer
}

// Define gives a format id its code.
func (s *Styles) Define(id int, code string) {
	if s.codes == nil {
		s.codes = map[int]string{}
	}
	s.codes[id] = code
}

// Add appends a style that has the format with this id.
func (s *Styles) Add(id int) {
	s.ids, s.formats = append(s.ids, id), append(s.formats, nil)
}

// Format returns the format that a style, counted from 0, gives a number. An unknown style is General.
func (s *Styles) Format(style int, value float64) *Format {
	if style < 0 || style >= len(s.ids) {
		return s.Compile("")
	}
	if id := s.ids[style]; isDateOrTime(id) && s.codes[id] == "" {
		if value < earliestDate {
			return s.Compile(PlainDuration)
		}
		return s.Compile(PlainDate)
	}
	if s.formats[style] == nil {
		code, found := s.codes[s.ids[style]]
		if !found {
			code = builtInCodes[s.ids[style]]
		}
		s.formats[style] = s.Compile(code)
	}
	return s.formats[style]
}

// Compile returns the format that a code describes.
func (s *Styles) Compile(code string) *Format {
	if s.compiled == nil {
		s.compiled = map[string]*Format{}
	}
	if s.compiled[code] == nil {
		s.compiled[code] = compile(code, &s.renderer)
	}
	return s.compiled[code]
}

// The spellings for dates and times whose look the file leaves to the PC that opens it.
const (
	PlainDate     = "yyyy-mm-dd"
	PlainDateTime = "yyyy-mm-dd hh:mm"
	PlainDuration = "[h]:mm:ss"
)

// isDateOrTime knows the ids that are a date in one East Asian language and a time in another.
// The file does not say which language it is in, but the size of the number tells.
func isDateOrTime(id int) bool {
	return id == 34 || id == 35 || id == 52 || id == 53 || id == 55 || id == 56
}

const earliestDate = 10_000 // days: a date in 1927, or a time of 27 years

// builtInCodes are the formats that a file names by id alone: from 27 to 36 and 50 to 58 East
// Asian, and from 59 Thai.
var builtInCodes = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 5: "#,##0", 6: "#,##0", 7: "#,##0.00", 8: "#,##0.00",
	9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
	14: PlainDate, 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
	18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: PlainDateTime,
	27: PlainDate, 28: PlainDate, 29: PlainDate, 30: PlainDate, 31: PlainDate, 32: "h:mm", 33: "h:mm:ss", 36: PlainDate,
	37: "#,##0;(#,##0)", 38: "#,##0;(#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;(#,##0.00)",
	41: "#,##0;(#,##0);-", 42: "#,##0;(#,##0);-", 43: "#,##0.00;(#,##0.00);-", 44: "#,##0.00;(#,##0.00);-",
	45: "mm:ss", 46: PlainDuration, 47: "mm:ss.0", 48: "##0.0E+0",
	50: PlainDate, 51: PlainDate, 54: PlainDate, 57: PlainDate, 58: PlainDate,
	59: "0", 60: "0.00", 61: "#,##0", 62: "#,##0.00", 67: "0%", 68: "0.00%", 69: "# ?/?", 70: "# ??/??",
	71: PlainDate, 72: PlainDate, 73: PlainDate, 74: PlainDate, 81: PlainDate,
	75: "h:mm", 76: "h:mm:ss", 77: PlainDateTime, 78: "mm:ss", 79: PlainDuration, 80: "mm:ss.0",
}
