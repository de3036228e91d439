// Package numfmt tells what a number format makes of a number, and shows it as Excel does.
//
// Everyday formats are compiled once and shown here, since a sheet may have a million such cells.
// Fractions, exponents, conditions and the dates of other languages are left to excelize.
package numfmt

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Meaning is what a format takes a number for.
type Meaning int

// The meanings.
const (
	Number   Meaning = iota
	Duration         // in days
	Date             // in days from 30 December 1899
)

// Format is a compiled number format.
type Format struct {
	Meaning  Meaning
	sections []section // for positive numbers, negative ones and zero; none in the General format
	rare     *rareFormat
}

// maxCode is four bytes for each of the 255 characters that Excel allows.
const maxCode = 1020

func compile(code string, renderer *renderer) *Format {
	if code == "" || code == "@" || strings.EqualFold(code, "General") || len(code) > maxCode {
		return &Format{}
	}
	sections := split(code)
	f := &Format{Meaning: meaning(sections[0])}
	for _, tokens := range sections[:min(len(sections), 3)] {
		if slices.ContainsFunc(tokens, func(t token) bool { return t.kind == textPlace }) {
			break
		}
		compiled, ok := compileSection(tokens)
		if !ok {
			f.rare = &rareFormat{renderer: renderer, code: code}
			break
		}
		f.sections = append(f.sections, compiled)
	}
	return f
}

// section shows a number that is not negative.
type section interface{ show(value float64) string }

func compileSection(tokens []token) (section, bool) {
	if meaning(tokens) == Number {
		return compileDecimal(tokens)
	}
	return compileClock(tokens)
}

func meaning(tokens []token) Meaning {
	has := func(kinds ...kind) bool {
		return slices.ContainsFunc(tokens, func(t token) bool { return slices.Contains(kinds, t.kind) })
	}
	timed := has(hour, minute, second, elapsed, halfDay)
	switch {
	case has(year, month, weekday, era), has(day) && !timed:
		return Date
	case timed:
		return Duration // with days too, as in d "days" h:mm
	}
	return Number
}

// IsGeneral reports whether the format shows every number as General does.
func (f *Format) IsGeneral() bool { return f.sections == nil && f.rare == nil }

// Show returns a number as the planner sees it, without padding. Where the format shows nothing it
// returns the number, so that a message can quote it.
func (f *Format) Show(value float64) string {
	text := ""
	switch {
	case f.rare != nil:
		text = f.rare.show(value)
	case f.sections == nil || f.Meaning != Number && math.Abs(value) > maxDays:
	case value < 0 && len(f.sections) > 1:
		text = f.sections[1].show(-value)
	case value < 0:
		text = "-" + f.sections[0].show(-value)
	case value == 0 && len(f.sections) > 2:
		text = f.sections[2].show(0)
	default:
		text = f.sections[0].show(math.Abs(value))
	}
	if text = strings.TrimSpace(text); text == "" {
		return General(value)
	}
	return text
}

// General shows a number to Excel's fifteen digits. A long whole number is written out, as in the
// formula bar: it is an order number, and 1.23457E+11 would not tell it from the next.
func General(value float64) string {
	size := math.Abs(value)
	switch {
	case size < 1e15 && value == math.Trunc(value):
		return strconv.FormatInt(int64(value), 10)
	case size < 1e-9 || size >= 1e21:
		return strconv.FormatFloat(value, 'G', 15, 64)
	}
	text := strconv.FormatFloat(value, 'f', -1, 64)
	if len(text) <= 15 || size >= 1e15 {
		return text
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
