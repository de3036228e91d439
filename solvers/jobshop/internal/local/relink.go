package local

import (
	"math/rand/v2"
	"slices"

	"planbook/solvers"
	"planbook/solvers/jobshop/internal/rounds"
	"planbook/solvers/jobshop/internal/shop"
)

// member is a plan of the population.
type member struct {
	cost  solvers.Cost
	order []int32 // the operations by their starts
	turn  []int32 // each operation's place on its machine
}

func newMember(s *shop.Shop, plan shop.Plan) member {
	m := member{cost: plan.Cost, order: plan.Order(), turn: make([]int32, len(s.Ops))}
	taken := make([]int32, len(s.Machines))
	for _, op := range m.order {
		m.turn[op] = taken[s.Ops[op].Machine]
		taken[s.Ops[op].Machine]++
	}
	return m
}

// distance adds up by how many places each operation differs on its machine.
func (m member) distance(other member) int {
	sum := 0
	for op, turn := range m.turn {
		sum += apart(turn, other.turn[op])
	}
	return sum
}

func apart(a, b int32) int { return int(max(a-b, b-a)) }

// relink walks halfway from one member to another, by swapping neighbours in the order of all
// operations that the other has the opposite way round. Both keep the routes, so every order on
// the way does too.
func relink(lane *rounds.Lane, s *shop.Shop, from, to member, random *rand.Rand) []int32 {
	order, turn, goal := slices.Clone(from.order), slices.Clone(from.turn), make([]int32, len(s.Ops))
	for i, op := range to.order {
		goal[op] = int32(i)
	}
	for left := from.distance(to) / 2; left > 0 && lane.Spend(6); {
		i := random.IntN(len(order) - 1)
		a, b := order[i], order[i+1]
		if goal[a] < goal[b] {
			continue
		}
		order[i], order[i+1] = b, a
		if s.Ops[a].Machine == s.Ops[b].Machine {
			left -= apart(turn[a], to.turn[a]) + apart(turn[b], to.turn[b])
			turn[a], turn[b] = turn[b], turn[a]
			left += apart(turn[a], to.turn[a]) + apart(turn[b], to.turn[b])
		}
	}
	return order
}

// randomOrder shuffles the routes into one another, and closes the gaps that this leaves.
func randomOrder(s *shop.Shop, random *rand.Rand) []int32 {
	order, done := make([]int32, len(s.Ops)), make([]int32, len(s.Jobs))
	for i, op := range random.Perm(len(order)) {
		j := s.Ops[op].Job
		order[i] = s.Jobs[j].First + done[j]
		done[j]++
	}
	return s.Insert(order).Order()
}
