package solver

import (
	"context"
	"fmt"
	"sync/atomic"

	"ssmpq/internal/machine/parallel"
)

// Key hashes a person's group and ID, as text. Mixed with the seed, it breaks ties between plans.
// Stored fingerprints and seeds rely on it, so it must never change.
func Key(group, id string) uint64 {
	const offset, prime = 14695981039346656037, 1099511628211 // FNV-1a
	h := uint64(offset)
	for i := range len(group) {
		h = (h ^ uint64(group[i])) * prime
	}
	h = (h ^ 0xff) * prime // a byte that UTF-8 never holds
	for i := range len(id) {
		h = (h ^ uint64(id[i])) * prime
	}
	return mix(h)
}

// mix is SplitMix64's finaliser: a bijection in which every input bit moves every output bit.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Fingerprint identifies the network's people and ties, given each person's Key.
// People must be numbered in the same order for two to agree. It detects changes, and is no signature.
func (g *Graph) Fingerprint(ctx context.Context, keys []uint64) (string, error) {
	if len(keys) != g.People() {
		return "", fmt.Errorf("%d keys for %d people", len(keys), g.People())
	}
	var total atomic.Uint64
	err := parallel.Ranges(ctx, g.People(), func(from, to int) {
		var sum uint64
		for p := Person(from); p < Person(to); p++ {
			key := mix(keys[p] + uint64(p))
			sum += key
			for _, friend := range g.later(p) {
				sum += mix(key + uint64(friend))
			}
		}
		total.Add(sum)
	})
	return fmt.Sprintf("%016x", total.Load()), err
}
