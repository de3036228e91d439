// Package solvers holds the words that all solvers share: a Problem goes in, a Result comes out.
// Everything here is integers; files, dates and names belong to other packages.
package solvers

import "math"

// Time is a moment counted from the plan's start, or a length, in whole ticks.
// The caller chooses the tick.
type Time int64

// Never is later than any moment of a valid problem, and small enough to add times to.
// It is the due date of a job that has none.
const Never Time = math.MaxInt64 / 4

// Span is the time from Start up to End.
type Span struct{ Start, End Time }

// Operation is a piece of work on one machine. One of no length needs no machine: it waits for
// none, blocks none, and is bound by no order on the machine.
type Operation struct {
	Machine  int
	Duration Time
}

// Job is one order to be made. Its Operations stand in the order of its solver's fields:
// components and then the assembly, common and then dedicated, first and then second, or a route.
type Job struct {
	Operations []Operation
	Delay      Time  // coupled: the exact wait between its two operations
	Weight     int64 // zero or more
	Release    Time  // zero or more
	Due        Time  // may be negative; Never when the job has no due date
}

// Step names one operation by its indexes: Jobs[Job].Operations[Index].
type Step struct{ Job, Index int }

// Sequence says whether jobs keep their row order.
type Sequence string

// The sequences.
const (
	Fixed Sequence = "fixed"
	Free  Sequence = "free"
)

// BatchMode says how long a batch takes after its setup.
type BatchMode string

// The batch modes.
const (
	BatchSum BatchMode = "sum" // jobs are worked one by one
	BatchMax BatchMode = "max" // jobs are worked together, as in an oven
)

// Shifts tells when the machine can work, for problems that count elapsed time.
// It is safe for concurrent use.
type Shifts interface {
	// Open returns the first working span that ends after t. Spans neither touch nor overlap;
	// the last one, if there is a last, ends at Never.
	Open(t Time) Span
	// Reach returns a moment by which every pattern of shifts still to come after t has been
	// seen, so that work which finds no place between t and Reach(t) never will.
	Reach(t Time) Time
}

// Problem is a shop and its jobs, in row order. It is validated once and then trusted, and no
// solver changes it.
type Problem struct {
	Machines  int
	Jobs      []Job
	Objective Objective
	Sequence  Sequence
	Method    string // one of the solver's Methods; "" and "auto" choose the best

	Setup     Time      // batching
	BatchMode BatchMode // batching
	BatchSize int       // batching: the most jobs in a batch; 0 is no limit

	// Order lists every operation once. For the job shop it is the order of the rows, and nil
	// means job by job. For coupled jobs it is a task order to obey, and nil leaves the choice open.
	Order []Step

	// Shifts, when not nil, holds each coupled task unbroken inside one working span.
	// A task of no length may lie anywhere.
	Shifts Shifts
}
