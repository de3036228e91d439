package batching

import "planbook/solvers"

// Solver describes the assembly shop with batches.
func Solver() *solvers.Solver {
	return &solvers.Solver{
		Name:    "batching",
		Summary: "Feeders make the parts, and the last station works in batches with a setup before each.",
		Fields: []solvers.Field{
			{Name: "job", Header: "Job", Role: solvers.RoleJob, Help: "The job's name or order number."},
			{Name: "components", Header: "Component", Role: solvers.RoleComponents, Help: "The time that this feeder needs for the job; empty if the job has no such part."},
			{Name: "assembly", Header: "Assembly", Role: solvers.RoleOperation, Machine: "Assembly", Help: "The time to assemble the job once its components are done."},
		},
		Settings:  []string{"setup", "batch_mode", "batch_size"},
		Rules:     solvers.Rules{Assembles: true, Batches: true, OneOrder: true},
		Sequence:  solvers.Fixed,
		Objective: solvers.TotalCompletion,
		Solve:     solve,
		AsListed:  asListed,
	}
}
