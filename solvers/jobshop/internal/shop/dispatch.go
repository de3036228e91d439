package shop

import (
	"planbook/solvers"
	"planbook/solvers/internal/relax"
)

// Rule ranks an operation. Until the moment urgent it waits behind all that are urgent sooner;
// among the urgent ones the lowest rank goes first.
type Rule func(op int32) (urgent solvers.Time, rank int64)

// Dispatch runs the shop through time: no machine stands idle while work waits for it, and the
// rule chooses among what waits. It takes O(n log n) time.
func (s *Shop) Dispatch(rule Rule) Plan {
	d := dispatcher{Shop: s, rule: rule, queues: make([]queue, len(s.Machines)), starts: make([]solvers.Time, len(s.Ops))}
	for _, job := range s.Jobs {
		d.expect(job.First, job.Release)
	}
	for len(d.events) > 0 {
		key := d.events[0].Key
		if now, id := solvers.Time(key/2), int32(d.events.Pop()); key%2 == 0 {
			d.arrive(id, now)
		} else {
			d.choose(id, now)
		}
	}
	return s.Plan(d.starts)
}

type dispatcher struct {
	*Shop
	rule   Rule
	queues []queue
	starts []solvers.Time
	// An event's key is twice its time for an operation that arrives, and one more for a machine
	// that comes free, which thus chooses from all that arrive at the same moment.
	events relax.Queue
}

// queue is the work that waits for one machine.
type queue struct {
	calm   relax.Queue
	urgent relax.Queue
	awake  bool // the machine has an event to come
}

func (d *dispatcher) expect(op int32, when solvers.Time) { d.events.Push(2*int64(when), int(op)) }

func (d *dispatcher) arrive(op int32, now solvers.Time) {
	machine := d.Ops[op].Machine
	urgent, _ := d.rule(op)
	d.queues[machine].calm.Push(int64(urgent), int(op))
	if !d.queues[machine].awake {
		d.wake(machine, now)
	}
}

func (d *dispatcher) wake(machine int32, when solvers.Time) {
	d.queues[machine].awake = true
	d.events.Push(2*int64(when)+1, int(machine))
}

func (d *dispatcher) choose(machine int32, now solvers.Time) {
	q := &d.queues[machine]
	for len(q.calm) > 0 && (q.calm[0].Key <= int64(now) || len(q.urgent) == 0) {
		op := q.calm.Pop()
		_, rank := d.rule(int32(op))
		q.urgent.Push(rank, op)
	}
	if len(q.urgent) == 0 {
		q.awake = false
		return
	}
	op := int32(q.urgent.Pop())
	d.starts[op] = now
	end := now + d.Ops[op].Duration
	d.wake(machine, end)
	if d.Ops[op].After > 0 {
		d.expect(op+1, end)
	}
}
