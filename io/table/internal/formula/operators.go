package formula

import (
	"cmp"
	"math"
	"strings"
)

// maxText is the longest text that Excel lets a formula make.
const maxText = 32_767

func operate(operator string, a, b Value) Value {
	switch operator {
	case "&":
		a, b = a.asText(), b.asText()
	case "+", "-", "*", "/", "^":
		a, b = a.asNumber(), b.asNumber()
	}
	switch {
	case a.failed():
		return a
	case b.failed():
		return b
	}
	switch operator {
	case "&":
		if len(a.Text)+len(b.Text) > maxText {
			return unknown
		}
		return text(a.Text + b.Text)
	case "+":
		return add(a.Number, b.Number)
	case "-":
		return add(a.Number, -b.Number)
	case "*":
		return number(a.Number * b.Number)
	case "/":
		if b.Number == 0 {
			return divByZero
		}
		return number(a.Number / b.Number)
	case "^":
		if a.Number == 0 && b.Number == 0 {
			return unknown
		}
		return number(math.Pow(a.Number, b.Number))
	}
	return compare(operator, a, b)
}

// add gives 0 for 0.1+0.2-0.3, as Excel does.
func add(a, b float64) Value {
	if math.Abs(a+b) < math.Abs(a)*1e-15 {
		return number(0)
	}
	return number(a + b)
}

func compare(operator string, a, b Value) Value {
	// A blank is the zero of whatever it is compared with.
	if a.Kind == Blank {
		a.Kind = b.Kind
	}
	if b.Kind == Blank {
		b.Kind = a.Kind
	}
	order := cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(significant(a.Number), significant(b.Number)))
	if order == 0 && !strings.EqualFold(a.Text, b.Text) {
		if operator != "=" && operator != "<>" && a.Text != "" && b.Text != "" {
			return unknown // the order of texts depends on the PC's language
		}
		order = cmp.Compare(a.Text, b.Text)
	}
	return truth(strings.Contains(operator, [...]string{"<", "=", ">"}[order+1]))
}
