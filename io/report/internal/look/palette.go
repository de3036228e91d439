// Package look holds what everything that we write into a workbook has in common: the colours,
// the font, and how times become cell values.
package look

// Font is the typeface of our own sheets.
const Font = "Calibri"

// Colours, as RRGGBB.
const (
	Ink      = "1A1A1A" // text
	Muted    = "5F6B76" // remarks
	Accent   = "1F3A5F" // titles, header rows and tabs
	Paper    = "FFFFFF" // text on Accent or Setup
	Tint     = "E9EFF6" // rulers and highlighted rows
	DeepTint = "CFDCEC" // every other day of a ruler
	Idle     = "F3F5F7" // a machine with nothing to do
	Rule     = "D5DBE1" // lines between rows
	Outline  = "4A5560" // round a bar
	Setup    = "4A5560"
	OffShift = "D4D4D4"
	Late     = "B00020" // never the only sign that a job is late
	LateTint = "FDECEE"
	Caution  = "FFF6DD" // behind a warning
	Gauge    = "4F7FB3" // a machine's load
	Good     = "1B6B3A"
)

// Hue is the colour of a job or a batch.
type Hue struct {
	Full string
	Pale string // for its waiting time
}

// hues are from Paul Tol's "light" scheme, which stays distinct for colour-blind readers and bears
// black text. The most unlike stand side by side.
var hues = [...]Hue{
	{"77AADD", "D6E6F5"}, {"EEDD88", "FAF5DB"}, {"44BB99", "C7EBE0"}, {"FFAABB", "FFE6EB"},
	{"BBCC33", "EBF0C2"}, {"99DDFF", "E0F5FF"}, {"EE8866", "FADBD1"},
}

// Hues is how many colours there are.
const Hues = len(hues)

// HueOf returns the colour of the n-th job or batch, counted from 0.
func HueOf(n int) Hue { return hues[n%Hues] }
