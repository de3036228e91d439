package table

import "errors"

// Options steer Read.
type Options struct {
	Encoding string // of a text file; "" and "auto" detect it
	// Skip names sheets whose cells are not wanted, whatever their case. They are left out of the book.
	Skip []string
}

// Read returns the cells of a file. What the planner can mend comes back as a fault.List.
func Read(data []byte, options Options) (*Book, error) { return nil, errors.ErrUnsupported }
