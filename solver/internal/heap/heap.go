// Package heap is a binary heap of values. Unlike container/heap it does not box them, which
// would cost an allocation for every push.
package heap

// Heap hands out its values in order.
type Heap[T any] struct {
	values []T
	before func(a, b T) bool
}

// New arranges values, which it keeps, in linear time.
func New[T any](values []T, before func(a, b T) bool) *Heap[T] {
	h := &Heap[T]{values, before}
	for i := len(values)/2 - 1; i >= 0; i-- {
		h.sink(i)
	}
	return h
}

// Len returns the number of values held.
func (h *Heap[T]) Len() int { return len(h.values) }

// Push adds a value.
func (h *Heap[T]) Push(value T) {
	h.values = append(h.values, value)
	for i := len(h.values) - 1; i > 0 && h.before(value, h.values[(i-1)/2]); i = (i - 1) / 2 {
		h.values[i], h.values[(i-1)/2] = h.values[(i-1)/2], value
	}
}

// Pop removes and returns the first value.
func (h *Heap[T]) Pop() T {
	first, last := h.values[0], len(h.values)-1
	h.values[0], h.values = h.values[last], h.values[:last]
	h.sink(0)
	return first
}

func (h *Heap[T]) sink(i int) {
	for child := 2*i + 1; child < len(h.values); i, child = child, 2*child+1 {
		if child+1 < len(h.values) && h.before(h.values[child+1], h.values[child]) {
			child++
		}
		if !h.before(h.values[child], h.values[i]) {
			return
		}
		h.values[i], h.values[child] = h.values[child], h.values[i]
	}
}
