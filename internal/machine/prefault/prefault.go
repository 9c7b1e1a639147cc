// Package prefault allocates large arrays that are about to be filled. Asking the system for all
// their pages at once costs much less than a fault on each, above all in a virtual machine.
package prefault

import "unsafe"

const worthwhile = 256 << 10 // bytes

// Make is make([]T, n).
func Make[T any](n int) []T {
	values := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= worthwhile {
		populate(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	}
	return values
}
