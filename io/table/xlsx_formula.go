package table

import "planbook/io/table/internal/xmlscan"

type calculations struct{ bySpreadsheet, dueOnLoad bool }
type sharedFormula struct{}
type cellFormula struct{ text string }

func (r *sheetReader) readFormula(s *xmlscan.Scanner) *cellFormula {
	return &cellFormula{string(s.Text())}
}
func (c *calculations) define(string, int, string)     {}
func (c *calculations) addTable(*tab, Table, []string) {}
func (x *openXML) calculate()                          {}
func (c *calculations) note(_ *sheetReader, f *cellFormula, cell Cell, saved bool, _ int) Cell {
	if !saved {
		cell = Cell{Kind: Unsaved, Text: "=" + f.text}
	}
	cell.Formula = true
	return cell
}
