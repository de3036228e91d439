package differentiation

import "planbook/solvers"

// Solver describes the differentiation flow shop.
func Solver() *solvers.Solver {
	return &solvers.Solver{
		Name:    "differentiation",
		Summary: "Every job passes one common machine, then the machine of its type.",
		Fields: []solvers.Field{
			{Name: "job", Header: "Job", Role: solvers.RoleJob, Help: "The job's name or order number."},
			{Name: "type", Header: "Type", Role: solvers.RoleMachine, Help: "The kind of job; each type has a machine of its own."},
			{Name: "common", Header: "Common", Role: solvers.RoleOperation, Machine: "Common", Help: "The time on the machine that all jobs share."},
			{Name: "dedicated", Header: "Dedicated", Role: solvers.RoleOperation, MachineFrom: "type", Help: "The time on the machine of its type."},
		},
		Rules:     solvers.Rules{OneOrder: true, Interleaves: true},
		Sequence:  solvers.Fixed,
		Objective: solvers.TotalCompletion,
		Solve:     solve,
		AsListed:  asListed,
	}
}
