// Package jobshop plans the job shop.
package jobshop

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
