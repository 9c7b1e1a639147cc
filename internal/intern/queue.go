package intern

import (
	"hash/maphash"
	"math/rand/v2"
	"slices"
)

// Queue holds one goroutine's IDs until it is worth looking them up. Its zero value is ready.
type Queue struct {
	codes     []int32
	textBytes int
	shards    [shards]struct {
		numbers []numbered
		texts   records
		hashes  []uint32 // of the texts
	}
}

// Extend adds n places, and returns the first. One that is given no ID gets the code 0.
func (q *Queue) Extend(n int) int {
	first := len(q.codes)
	q.codes = slices.Grow(q.codes, n)[:first+n]
	clear(q.codes[first:])
	return first
}

// Numbers puts IDs in a place and in those that follow it, a step apart.
func (q *Queue) Numbers(ids []int64, place, step int) {
	for _, id := range ids {
		numbers := &q.shards[shardOf(hashNumber(id))].numbers
		*numbers = append(*numbers, newNumbered(id, int32(place)))
		place += step
	}
}

// Number puts an ID in a place.
func (q *Queue) Number(id int64, place int) { q.Numbers([]int64{id}, place, 0) }

// Text puts a copy of an ID in a place.
func (q *Queue) Text(id string, place int) {
	if number, ok := PlainInteger(id); ok {
		q.Number(number, place)
		return
	}
	hash := maphash.String(textSeed, id)
	s := &q.shards[shardOf(hash)]
	s.texts, s.hashes = s.texts.add(id, int32(place)), append(s.hashes, uint32(hash))
	q.textBytes += len(id)
}

// IsDue reports whether the queue has enough IDs to repay reading the table, or has grown large.
func (q *Queue) IsDue(t *Table) bool {
	const mostIDs, mostTextBytes = 1 << 20, 32 << 20
	return len(q.codes) >= min(mostIDs, int(t.bytes.Load())/cacheLine) || q.textBytes >= mostTextBytes
}

// Flush empties the queue, and returns the code at each place. They last until it is extended again.
func (q *Queue) Flush(t *Table) []int32 {
	first := rand.IntN(shards) // so that goroutines do not follow each other from lock to lock
	for i := range shards {
		waiting, s := &q.shards[(first+i)%shards], &t.shards[(first+i)%shards]
		s.Lock()
		before := s.bytes()
		s.numbers.lookUp(waiting.numbers, q.codes, &t.codes)
		s.texts.lookUp(waiting.texts, waiting.hashes, q.codes, &t.codes)
		t.bytes.Add(int64(s.bytes() - before))
		s.Unlock()
		waiting.numbers, waiting.texts, waiting.hashes = waiting.numbers[:0], waiting.texts[:0], waiting.hashes[:0]
	}
	codes := q.codes
	q.codes, q.textBytes = q.codes[:0], 0
	return codes
}
