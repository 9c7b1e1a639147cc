package solver

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"ssmpq/internal/machine/parallel"
)

// cachedNumbers is the most numbers that are quick to look up in any order.
const cachedNumbers = 1 << 22

// Renumber replaces every p added so far by numbers[p], for callers who can number people only
// once they have seen them all. A nomination is dropped if either new number is negative:
// dropped[k] counts those whose lower number is -1-k, for k below kinds.
func (b *Builder) Renumber(ctx context.Context, numbers []Person, kinds int) (dropped []int64, err error) {
	b.closePage()
	if len(numbers) > cachedNumbers {
		b.pages, err = tile(ctx, b.pages, len(numbers))
		if err != nil {
			return nil, err
		}
	}
	dropped = make([]int64, kinds)
	err = parallel.Each(ctx, parallel.Workers(len(b.pages)), len(b.pages), func(_, task int) {
		page := b.pages[task]
		var signs Person
		for i, p := range page {
			page[i] = numbers[p]
			signs |= page[i]
		}
		if signs < 0 {
			b.pages[task] = dropNegatives(page, dropped)
		}
	})
	return dropped, err
}

// tile orders nominations so that, for a while, each end stays within a sixteenth of the people.
func tile(ctx context.Context, pages [][]Person, people int) ([][]Person, error) {
	const sideBits = partitionBits / 2
	shift := max(0, bits.Len(uint(people-1))-sideBits) & 31
	tiles, err := deal(ctx, pages, 1<<partitionBits, func(d *dealer, page []Person) {
		for i := 0; i+1 < len(page); i += 2 {
			from, to := page[i], page[i+1]
			part := uint8(from>>shift<<sideBits | to>>shift)
			if d.isFull(part) {
				d.turnPage(part)
			}
			d.open[part] = append(d.open[part], from, to)
		}
	})
	return slices.Concat(tiles...), err
}

func dropNegatives(page []Person, dropped []int64) []Person {
	kept, counts := page[:0], make([]int64, len(dropped))
	for i := 0; i < len(page); i += 2 {
		if lower := min(page[i], page[i+1]); lower < 0 {
			counts[-1-lower]++
		} else {
			kept = append(kept, page[i], page[i+1])
		}
	}
	for k, n := range counts {
		atomic.AddInt64(&dropped[k], n)
	}
	return kept
}
