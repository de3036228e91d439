package coupled

import "planbook/solvers"

// Solver describes coupled tasks on one machine.
func Solver() *solvers.Solver {
	return &solvers.Solver{
		Name:    "coupled",
		Summary: "One machine does two tasks for each job, with an exact wait between them.",
		Fields: []solvers.Field{
			{Name: "job", Header: "Job", Role: solvers.RoleJob, Help: "The job's name or order number."},
			{Name: "first", Header: "First", Role: solvers.RoleOperation, Machine: "Machine", Help: "The time of the first task."},
			{Name: "delay", Header: "Delay", Role: solvers.RoleDelay, Help: "The exact wait between the two tasks; the machine is free meanwhile."},
			{Name: "second", Header: "Second", Role: solvers.RoleOperation, Machine: "Machine", Help: "The time of the second task."},
		},
		Settings:  []string{"task_order", "delay_clock"},
		Rules:     solvers.Rules{ExactDelay: true},
		Sequence:  solvers.Fixed,
		Objective: solvers.Makespan,
		Solve:     solve,
		AsListed:  asListed,
	}
}
