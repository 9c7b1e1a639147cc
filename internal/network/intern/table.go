// Package intern gives IDs small dense codes, and then puts them in order.
// An ID is its text: 7 and "7" are one ID, and "007" is another.
//
// In a hash table of millions, nearly every look-up waits for memory. So IDs queue by shard, and
// each shard is read into the cache once, from end to end, for all the IDs in its queue.
package intern

import (
	"hash/maphash"
	"math/rand/v2"
	"sync"
	"sync/atomic"
)

const (
	shardBits = 7
	shards    = 1 << shardBits
	cacheLine = 64
)

// Table hands out codes from 1, through Queues, which may be on different goroutines. Its zero
// value is ready.
type Table struct {
	codes  atomic.Int32
	bytes  atomic.Int64 // in all shards
	shards [shards]shard
}

type shard struct {
	sync.Mutex
	numbers numberTable
	texts   textTable
}

func (s *shard) bytes() int { return s.numbers.bytes() + s.texts.bytes() }

// Len is the number of codes given out, plus one for the code 0 that callers keep for NULL.
func (t *Table) Len() int { return int(t.codes.Load()) + 1 }

// Hashes are salted, so that no pattern in the IDs can crowd a table. The top bits pick the shard,
// and the lower half the slot.
var (
	salt     = rand.Uint64()
	textSeed = maphash.MakeSeed()
)

func hashNumber(id int64) uint64 {
	x := (uint64(id) ^ salt) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>32) * 0x94d049bb133111eb
	return x ^ x>>32
}

func shardOf(hash uint64) uint64 { return hash >> (64 - shardBits) }

// home is the first of n slots to try.
func home(hash uint32, n int) int { return int(uint64(hash) * uint64(n) >> 32) }

// isCrowded and roomFor keep a table from a third to two thirds full.
func isCrowded(used, slots int) bool { return 3*used >= 2*slots }

func roomFor(used int) int { return max(32, 3*used) }

// worthWarming reports whether reading all of a table costs less than the misses that it saves.
func worthWarming(bytes, lookUps int) bool { return bytes < 10*cacheLine*lookUps }
