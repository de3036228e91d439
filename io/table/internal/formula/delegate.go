package formula

import (
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// signature is what a function takes and gives.
type signature struct {
	takes string // a letter for each argument: n a number, d a date, t a text
	gives Kind
}

// delegated lists the functions whose results from excelize have been compared with a spreadsheet's.
var delegated = map[string]signature{
	"ABS": {"n", Number}, "INT": {"n", Number}, "SQRT": {"n", Number}, "SIGN": {"n", Number}, "PI": {"", Number},
	"EXP": {"n", Number}, "LN": {"n", Number}, "LOG10": {"n", Number}, "POWER": {"nn", Number},
	"ROUND": {"nn", Number}, "ROUNDUP": {"nn", Number}, "ROUNDDOWN": {"nn", Number}, "TRUNC": {"nn", Number},
	"CEILING": {"nn", Number}, "FLOOR": {"nn", Number}, "MROUND": {"nn", Number},
	"CEILING.MATH": {"nn", Number}, "FLOOR.MATH": {"nn", Number}, "MOD": {"nn", Number}, "QUOTIENT": {"nn", Number},
	"TIME": {"nnn", Number}, "HOUR": {"n", Number}, "MINUTE": {"n", Number},
	"DATE": {"nnn", Number}, "YEAR": {"d", Number}, "MONTH": {"d", Number}, "DAY": {"d", Number},
	"WEEKDAY": {"dn", Number}, "WORKDAY": {"dn", Number}, "EDATE": {"dn", Number}, "EOMONTH": {"dn", Number},
	"LEFT": {"tn", Text}, "RIGHT": {"tn", Text}, "MID": {"tnn", Text}, "LEN": {"t", Number},
	"UPPER": {"t", Text}, "LOWER": {"t", Text}, "TRIM": {"t", Text}, "SUBSTITUTE": {"ttt", Text},
	"TEXT": {"nt", Text},
}

// delegate has excelize apply a function to values that are already known.
func (f invocation) delegate(function string) Value {
	signature, found := delegated[function]
	// excelize counts dates from 1900 whatever the workbook says.
	usesDates := function == "DATE" || function == "TEXT" || strings.Contains(signature.takes, "d")
	if !found || len(f.arguments) > len(signature.takes) || f.date1904 && usesDates {
		return unknown
	}
	literals := make([]string, len(f.arguments))
	for i := range literals {
		value := f.argument(i)
		if signature.takes[i] == 't' {
			value = value.asText()
			literals[i] = `"` + strings.ReplaceAll(value.Text, `"`, `""`) + `"`
		} else {
			value = value.asNumber()
			literals[i] = strconv.FormatFloat(significant(value.Number), 'f', -1, 64)
		}
		if value.failed() {
			return value
		}
		if math.Abs(value.Number) > 1e15 {
			return unknown
		}
	}
	formula := function + "(" + strings.Join(literals, ",") + ")"
	result, found := f.results[formula]
	if !found && f.spend(100+len(formula)) {
		result = f.askExcelize(formula, signature.gives)
		f.results[formula] = result
	}
	return result
}

func (c *Calculator) askExcelize(formula string, gives Kind) (result Value) {
	const sheet, cell = "Sheet1", "A1"
	defer func() {
		if recover() != nil {
			result, c.scratch = unknown, nil
		}
	}()
	if c.scratch == nil {
		c.scratch = excelize.NewFile()
	}
	if err := c.scratch.SetCellFormula(sheet, cell, formula); err != nil {
		return unknown
	}
	answer, err := c.scratch.CalcCellValue(sheet, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		return unknown
	}
	if gives == Text {
		return text(answer)
	}
	n, err := strconv.ParseFloat(answer, 64)
	if err != nil {
		return unknown
	}
	return number(n)
}
