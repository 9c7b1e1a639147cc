package exact

// sumAlong adds to each entry of a table those that have a lower value in one digit of the index,
// and the same in the others.
func sumAlong(table []int64, stride, values int) {
	for block := table; len(block) > 0; block = block[stride*values:] {
		for i := stride; i < stride*values; i++ {
			block[i] += block[i-stride]
		}
	}
}

// project maps each of the cells indexes over some variables to the one that it implies over fewer.
func (e *elimination) project(from, to []variable, cells int) []int32 {
	indexes, known := resized(&e.indexes, cells), 1
	indexes[0] = 0
	for _, x := range from {
		step := e.stride(to, x)
		for i := known; i < known*e.values(x); i++ {
			indexes[i] = indexes[i-known] + step
		}
		known *= e.values(x)
	}
	return indexes
}

// stride returns what one more in the value of x adds to an index over some variables.
func (s *schedule) stride(digits []variable, x variable) int32 {
	stride := 1
	for _, y := range digits {
		if y == x {
			return int32(stride)
		}
		stride *= s.values(y)
	}
	return 0
}

func resized[T any](buffer *[]T, n int) []T {
	if cap(*buffer) < n {
		*buffer = make([]T, n)
	}
	return (*buffer)[:n]
}
