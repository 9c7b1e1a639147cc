package solver

import (
	"context"
	"fmt"
	"sync/atomic"

	"ssmpq/internal/machine/parallel"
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
	var stray atomic.Pointer[[2]Person]
	parts, err := deal(ctx, pages, people>>shift+1, func(d *dealer, page []Person) {
		for i := 0; i+1 < len(page); i += 2 {
			from, to := page[i], page[i+1]
			if max(uint32(from), uint32(to)) >= uint32(people) {
				stray.Store(&[2]Person{from, to})
				return
			}
			lower, entry := orient(from, to)
			part := uint8(lower >> (shift & 31))
			if d.isFull(part) {
				d.turnPage(part)
			}
			d.open[part] = append(d.open[part], lower, entry)
		}
	})
	if tie := stray.Load(); tie != nil {
		return nil, fmt.Errorf("the tie %d-%d names someone outside people 0 to %d", tie[0], tie[1], people-1)
	}
	return parts, err
}

// dealer is one worker's pages, by the part that they belong to.
type dealer struct {
	open [1 << partitionBits][]Person
	full [1 << partitionBits][][]Person
	pool pagePool
}

func (d *dealer) isFull(part uint8) bool { return len(d.open[part]) == cap(d.open[part]) }

func (d *dealer) turnPage(part uint8) {
	d.open[part] = d.pool.take()
	d.full[part] = append(d.full[part], d.open[part][:pageSize])
}

// deal has each page's nominations moved into parts, on all cores, and then reuses the page.
func deal(ctx context.Context, pages [][]Person, count int, move func(*dealer, []Person)) ([][][]Person, error) {
	dealers := make([]dealer, parallel.Workers(len(pages)/16))
	err := parallel.Each(ctx, len(dealers), len(pages), func(worker, task int) {
		d := &dealers[worker]
		move(d, pages[task])
		d.pool = append(d.pool, pages[task])
	})
	parts := make([][][]Person, count)
	for w := range dealers {
		for part := range parts {
			if full := dealers[w].full[part]; len(full) > 0 {
				full[len(full)-1] = dealers[w].open[part]
				parts[part] = append(parts[part], full...)
			}
		}
	}
	return parts, err
}
