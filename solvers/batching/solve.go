// Package batching plans the assembly shop with batches.
package batching

import (
	"context"
	"errors"

	"planbook/solvers"
)

func solve(context.Context, *solvers.Problem, solvers.Search) (solvers.Result, error) {
	return solvers.Result{}, errors.ErrUnsupported
}

func asListed(*solvers.Problem) (solvers.Schedule, error) {
	return solvers.Schedule{}, errors.ErrUnsupported
}
