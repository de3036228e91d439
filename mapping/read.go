package mapping

import (
	"errors"

	"planbook/internal/unit"
	"planbook/io/table"
	"planbook/solvers"
)

// Read finds the job table in a book and reads it. All faults come back in one fault.List; with
// them comes as much of the Table as was found (its Solver and Layout), or nil.
func Read(book *table.Book, options Options) (*Table, error) { return nil, errors.ErrUnsupported }

// ParseDuration reads a setting's length of time, such as 30, 1,5 h or 0:45, as milliseconds.
func ParseDuration(text string, bare unit.Unit) (solvers.Time, error) {
	return 0, errors.ErrUnsupported
}

// ParseDate reads a setting's date, with or without a time of day, in the given date order.
func ParseDate(text, dateOrder string) (Moment, error) { return Moment{}, errors.ErrUnsupported }
