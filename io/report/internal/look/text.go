package look

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Width estimates how wide a line of text is in our Font, in digits: the unit of a column's width.
func Width(text string) float64 {
	var sum float64
	for _, r := range text {
		sum += runeWidth(r)
	}
	return sum
}

func runeWidth(r rune) float64 {
	switch {
	case r >= '0' && r <= '9':
		return 1
	case strings.ContainsRune(" !'(),-./:;I[]fijlrt|", r):
		return 0.6
	case strings.ContainsRune("%&@MWmw…", r):
		return 1.7
	case unicode.IsUpper(r):
		return 1.2
	case r <= unicode.MaxASCII:
		return 1
	case unicode.Is(unicode.Mn, r):
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1.1
}
