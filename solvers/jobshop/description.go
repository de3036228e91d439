package jobshop

import "planbook/solvers"

// Solver describes the job shop.
func Solver() *solvers.Solver {
	return &solvers.Solver{
		Name:    "jobshop",
		Summary: "Each job has its own route through the machines; the table has a row per operation.",
		Fields: []solvers.Field{
			{Name: "job", Header: "Job", Role: solvers.RoleJob, Help: "The job's name or order number."},
			{Name: "machine", Header: "Machine", Role: solvers.RoleMachine, Help: "The machine that does this operation."},
			{Name: "duration", Header: "Duration", Role: solvers.RoleOperation, MachineFrom: "machine", Help: "The time of this operation."},
			{Name: "step", Header: "Step", Role: solvers.RoleStep, Optional: true, Help: "The place of this operation in its route; without it, the row order counts."},
		},
		Rules:     solvers.Rules{Inserts: true},
		Sequence:  solvers.Free,
		Objective: solvers.Makespan,
		Solve:     solve,
		AsListed:  asListed,
	}
}
