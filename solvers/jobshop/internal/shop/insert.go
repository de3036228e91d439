package shop

import (
	"math/rand/v2"

	"planbook/solvers"
)

// Insert takes the operations in the given order, which must respect the routes, and puts each
// into the earliest gap of its machine that is long enough and lets it follow its job's previous
// operation. It takes O(n log n) time.
func (s *Shop) Insert(order []int32) Plan {
	idle := gaps{nodes: make([]gap, 1, 1+len(s.Machines)+len(order))}
	roots := make([]int32, len(s.Machines))
	for m := range roots {
		roots[m] = idle.add(0, solvers.Never)
	}
	starts := make([]solvers.Time, len(s.Ops))
	for _, o := range order {
		op := &s.Ops[o]
		root, ready := roots[op.Machine], s.Ready(o, starts)
		starts[o] = max(ready, idle.nodes[idle.firstFit(root, ready, op.Duration)].start)
		roots[op.Machine] = idle.occupy(root, starts[o], starts[o]+op.Duration)
	}
	return s.Plan(starts)
}

// gaps holds the idle time of each machine as a treap in time order. Node 0 is the empty tree.
type gaps struct {
	nodes []gap
	ranks rand.PCG
}

type gap struct {
	start, end  solvers.Time
	longest     solvers.Time // of the gaps in this subtree
	left, right int32
	rank        uint32 // no lower than its children's, which keeps the tree shallow
}

func (g *gaps) add(start, end solvers.Time) int32 {
	g.nodes = append(g.nodes, gap{start: start, end: end, longest: end - start, rank: uint32(g.ranks.Uint64())})
	return int32(len(g.nodes) - 1)
}

// firstFit returns the first gap of a tree that has room for length from ready on, or 0.
func (g *gaps) firstFit(tree int32, ready, length solvers.Time) int32 {
	for ; g.nodes[tree].longest >= length; tree = g.nodes[tree].right {
		node := &g.nodes[tree]
		if node.start > ready {
			if found := g.firstFit(node.left, ready, length); found != 0 {
				return found
			}
		}
		if max(node.start, ready)+length <= node.end {
			return tree
		}
	}
	return 0
}

// occupy takes a span out of the gap that holds it, and returns the tree's new root.
func (g *gaps) occupy(tree int32, start, end solvers.Time) int32 {
	node := &g.nodes[tree]
	switch {
	case start < node.start:
		node.left = g.occupy(node.left, start, end)
	case start >= node.end:
		node.right = g.occupy(node.right, start, end)
	case start == node.start:
		node.start = end
	case end == node.end:
		node.end = start
	default:
		node.right = g.prepend(node.right, g.add(end, node.end))
		node.end = start
	}
	return g.balance(tree)
}

// prepend makes a new gap the first of a tree, and returns the tree's new root.
func (g *gaps) prepend(tree, first int32) int32 {
	if tree == 0 {
		return first
	}
	g.nodes[tree].left = g.prepend(g.nodes[tree].left, first)
	return g.balance(tree)
}

// balance lifts a child that outranks the root of a tree, and returns the new root.
func (g *gaps) balance(tree int32) int32 {
	node, top := &g.nodes[tree], tree
	if left := &g.nodes[node.left]; left.rank > node.rank {
		top, node.left, left.right = node.left, left.right, tree
	} else if right := &g.nodes[node.right]; right.rank > node.rank {
		top, node.right, right.left = node.right, right.left, tree
	}
	g.measure(node)
	g.measure(&g.nodes[top])
	return top
}

func (g *gaps) measure(node *gap) {
	node.longest = max(node.end-node.start, g.nodes[node.left].longest, g.nodes[node.right].longest)
}
