package numfmt

import (
	"math"
	"strconv"
	"strings"
)

// decimal is a section with at most one run of digits, such as "J-"0000 or #,##0.00 "h".
type decimal struct {
	before, after string
	pattern       kind // digits, general, or literal for a section without the number
	scale         float64
	grouped       bool
	minWhole      int
	minDecimals   int
	maxDecimals   int
	point         bool
}

func compileDecimal(tokens []token) (section, bool) {
	d := decimal{scale: 1}
	for _, t := range tokens {
		switch {
		case t.kind == percent || t.kind == literal || t.kind == foreign:
			if t.kind == percent {
				d.scale *= 100
			}
			if d.pattern == literal {
				d.before += t.text
			} else {
				d.after += t.text
			}
		case d.pattern != literal || t.kind != digits && t.kind != general:
			return nil, false
		default:
			d.pattern = t.kind
			whole, decimals, point := strings.Cut(t.text, ".")
			if strings.HasSuffix(whole, ",") || strings.ContainsAny(decimals, ",.") {
				return nil, false
			}
			d.grouped, d.point = strings.Contains(whole, ","), point
			d.minWhole, d.minDecimals, d.maxDecimals = strings.Count(whole, "0"), strings.Count(decimals, "0"), len(decimals)
		}
	}
	isFraction := strings.HasPrefix(d.after, "/")
	return d, !isFraction
}

func (d decimal) show(value float64) string {
	switch d.pattern {
	case general:
		return d.before + General(value) + d.after
	case digits:
		return d.before + d.figures(value*d.scale) + d.after
	}
	return d.before
}

func (d decimal) figures(value float64) string {
	whole, decimals, _ := strings.Cut(rounded(value, d.maxDecimals), ".")
	if whole == "0" {
		whole = ""
	}
	whole = strings.Repeat("0", max(d.minWhole-len(whole), 0)) + whole
	for i := len(whole) - 3; d.grouped && i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if !d.point {
		return whole
	}
	decimals = strings.TrimRight(decimals, "0")
	return whole + "." + decimals + strings.Repeat("0", max(d.minDecimals-len(decimals), 0))
}

// rounded rounds a half up as it is written in decimals: Excel shows 1.005 as 1.01, where strconv
// goes by the binary number just below.
func rounded(value float64, decimals int) string {
	if value == math.Trunc(value) {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	scale := math.Pow10(decimals)
	if scaled := value * scale; scaled < 1e14 {
		return strconv.FormatFloat(math.Round(scaled*(1+1e-15))/scale, 'f', decimals, 64)
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}
