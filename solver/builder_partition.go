package solver

import (
	"context"
	"fmt"
	"sync/atomic"

	"ssmpq/internal/parallel"
)

// pagePool hands out pages whose contents have been consumed.
type pagePool [][]Person

func (pool *pagePool) take() []Person {
	if len(*pool) == 0 {
		return make([]Person, 0, pageSize)
	}
	page := (*pool)[len(*pool)-1]
	*pool = (*pool)[:len(*pool)-1]
	return page[:0]
}

// orient gives a nomination's lower end, and its higher end shifted left to hold the direction. It
// has no branch, which would be a toss-up; Go compiles min to one when the result is an index.
func orient(from, to Person) (lower, entry Person) {
	upward := (from - to) >> 31 // all ones, or zero
	gap := (from - to) & upward
	return to + gap, (from-gap)<<1 | upward&1
}

// partition sorts nominations by the high bits of their lower end, and returns each partition's pages.
func partition(ctx context.Context, pages [][]Person, people, shift int) ([][][]Person, error) {
	type sorter struct {
		open [1 << partitionBits][]Person
		full [1 << partitionBits][][]Person
		pool pagePool
	}
	sorters := make([]sorter, parallel.Workers(len(pages)/16))
	var stray atomic.Pointer[[2]Person]
	err := parallel.Each(ctx, len(sorters), len(pages), func(worker, task int) {
		s, page := &sorters[worker], pages[task]
		for i := 0; i+1 < len(page); i += 2 {
			from, to := page[i], page[i+1]
			if max(uint32(from), uint32(to)) >= uint32(people) {
				stray.Store(&[2]Person{from, to})
				return
			}
			lower, entry := orient(from, to)
			part := uint8(lower >> (shift & 31))
			if len(s.open[part]) == cap(s.open[part]) {
				s.open[part] = s.pool.take()
				s.full[part] = append(s.full[part], s.open[part][:pageSize])
			}
			s.open[part] = append(s.open[part], lower, entry)
		}
		s.pool = append(s.pool, page)
	})
	if tie := stray.Load(); tie != nil {
		return nil, fmt.Errorf("the tie %d-%d names someone outside people 0 to %d", tie[0], tie[1], people-1)
	}
	parts := make([][][]Person, people>>shift+1)
	for w := range sorters {
		for part := range parts {
			if full := sorters[w].full[part]; len(full) > 0 {
				full[len(full)-1] = sorters[w].open[part]
				parts[part] = append(parts[part], full...)
			}
		}
	}
	return parts, err
}
