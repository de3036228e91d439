package relax

// Queue is a binary heap of items by key. It is not container/heap, which allocates on each push.
type Queue []Entry

// Entry is an item with its key. The first of a Queue has the least key.
type Entry struct {
	Key  int64
	Item int
}

// Push adds an item.
func (q *Queue) Push(key int64, item int) {
	heap := append(*q, Entry{})
	at := len(heap) - 1
	for ; at > 0 && heap[(at-1)/2].Key > key; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = Entry{key, item}
	*q = heap
}

// Pop removes and returns the item of least key.
func (q *Queue) Pop() int {
	heap, size := *q, len(*q)-1
	first, last, at := heap[0], heap[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && heap[child+1].Key < heap[child].Key {
			child++
		}
		if heap[child].Key >= last.Key {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at] = last
	*q = heap[:size]
	return first.Item
}
