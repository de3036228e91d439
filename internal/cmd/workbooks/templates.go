package main

import (
	"slices"
	"strconv"

	"planbook/solvers"
)

// exampleRows is a multiple of the three operations that an example route has.
const exampleRows = 6

// template returns a solver's workbook for planners to fill in. Start and shifts are left empty, so
// that those of the site's config.yaml count.
func template(solver *solvers.Solver) workbook {
	w := workbook{
		solver: solver,
		title:  "Jobs to plan: " + solver.Name,
		notes: []string{
			solver.Summary,
			"On the Jobs sheet, type or paste your jobs over the examples, with times in minutes. Select a cell to see what belongs in it.",
			"Columns of your own may stand anywhere. Save the file, then drop it in the inbox or on Planbook.",
		},
		rows:     make([][]string, exampleRows),
		settings: map[string]string{"solver": solver.Name, "unit": "minutes"},
	}
	if solver.Rules.Batches {
		w.settings["setup"] = "30"
	}
	if solver.Rules.Assembles {
		w.notes = slices.Insert(w.notes, 2, "Add, remove or rename the feeders' columns as you need; each header begins with Component.")
	}
	for _, field := range solver.Fields {
		w.addField(field)
	}
	none := func(int) string { return "" }
	w.add(column{"Weight", weights, "Optional. How much this job counts beside the others; empty is 1."}, none)
	w.add(column{"Release", dates, "Optional. The job cannot start before this date."}, none)
	w.add(column{"Due", dates, "Optional. When the job should be done; a date without a time means the end of that day."}, none)
	return w
}

// addField adds a field's columns with examples that suit its role.
func (w *workbook) addField(field solvers.Field) {
	rowsPerJob := 1
	if slices.ContainsFunc(w.solver.Fields, func(f solvers.Field) bool { return f.Role == solvers.RoleStep }) {
		rowsPerJob = 3
	}
	times := func(scale int) func(int) string {
		shift := 3 * len(w.columns)
		return func(row int) string { return strconv.Itoa(scale * []int{6, 3, 9, 4, 8, 2, 5}[(row+shift)%7]) }
	}
	switch field.Role {
	case solvers.RoleJob:
		w.add(column{field.Header, words, field.Help}, func(row int) string { return "Example " + strconv.Itoa(1+row/rowsPerJob) })
	case solvers.RoleMachine:
		w.add(column{field.Header, words, field.Help}, func(row int) string { return field.Header + " " + "ABCBAC"[row:row+1] })
	case solvers.RoleStep:
		w.add(column{field.Header, counts, field.Help}, func(row int) string { return strconv.Itoa(10 * (1 + row%rowsPerJob)) })
	case solvers.RoleComponents:
		for _, letter := range "ABC" {
			w.add(column{field.Header + " " + string(letter), lengths, field.Help}, times(5))
		}
	case solvers.RoleDelay:
		w.add(column{field.Header, lengths, field.Help}, times(15))
	case solvers.RoleOperation:
		w.add(column{field.Header, lengths, field.Help}, times(5))
	}
}

func (w *workbook) add(c column, example func(row int) string) {
	w.columns = append(w.columns, c)
	for row := range w.rows {
		w.rows[row] = append(w.rows[row], example(row))
	}
}
