package local

import "planbook/solvers"

// stretch sums up operations that follow one another on a machine, by the longest paths through
// them. A path comes in and goes out either along the machine or along a route.
type stretch struct {
	length  solvers.Time // in and out along the machine
	joins   solvers.Time // in along a route, with all that lies before it; out along the machine
	leaves  solvers.Time // in along the machine; out along a route, with all that lies after it
	crosses solvers.Time // in and out along routes
}

// noPath is below the length of any path that matters, and two of it can still be added.
const noPath = -solvers.Never

// nothing is the stretch of no operations.
var nothing = stretch{joins: noPath, leaves: noPath, crosses: noPath}

// single is the stretch of one operation, given the paths along its route on both sides.
func single(before, duration, after solvers.Time) stretch {
	return stretch{duration, before + duration, duration + after, before + duration + after}
}

// then is the stretch of a followed by b.
func (a stretch) then(b stretch) stretch {
	return stretch{
		length:  a.length + b.length,
		joins:   max(a.joins+b.length, b.joins),
		leaves:  max(a.leaves, a.length+b.leaves),
		crosses: max(a.crosses, b.crosses, a.joins+b.leaves),
	}
}

// longest is the longest path through the stretch, given the paths along the machine on both sides.
func (a stretch) longest(before, after solvers.Time) solvers.Time {
	return max(before+a.length+after, before+a.leaves, a.joins+after, a.crosses)
}
