package intern

import (
	"hash/maphash"
	"math/rand/v2"
	"slices"
	"unsafe"
)

// lanes are where IDs wait: one for each shard's numbers, and then one for each shard's texts.
// A byte must number them.
const lanes = 2 * shards

// Queue holds one goroutine's IDs until it is worth looking them up. Its zero value is ready.
//
// Each place notes its ID's lane and turn, and later fetches its code. That reads memory in a few
// streams, where writing each code to its place would miss the cache every time.
type Queue struct {
	lane      []uint8
	turn      []int32 // from 1; Flush replaces it by the code
	numbers   [shards][]int64
	texts     [shards]records
	textCount [shards]int32
	textBytes int
	found     []int32 // the code 0, and then each lane's codes
	astray    []int32
}

// Extend adds n places, and returns the first. One that is given no ID gets the code 0.
func (q *Queue) Extend(n int) int {
	first := len(q.turn)
	q.turn, q.lane = slices.Grow(q.turn, n)[:first+n], slices.Grow(q.lane, n)[:first+n]
	clear(q.turn[first:])
	clear(q.lane[first:])
	return first
}

// Numbers puts IDs in a place and in those that follow it, a step apart.
func (q *Queue) Numbers(ids []int64, place, step int) {
	lane, turn := q.lane, q.turn
	for _, id := range ids {
		shard := shardOf(hashNumber(id))
		q.numbers[shard] = append(q.numbers[shard], id)
		lane[place], turn[place] = uint8(shard), int32(len(q.numbers[shard]))
		place += step
		readyNextLine(q.numbers[shard])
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
	shard := shardOf(hash)
	q.texts[shard] = q.texts[shard].add(id, uint32(hash))
	readyNextLine(q.texts[shard])
	q.textCount[shard]++
	q.lane[place], q.turn[place] = uint8(shards+shard), q.textCount[shard]
	q.textBytes += len(id)
}

// readyNextLine spares a lane's coming appends a wait for memory. There are more lanes than the
// processor follows by itself.
func readyNextLine[T any](lane []T) {
	prefetch(uintptr(unsafe.Pointer(unsafe.SliceData(lane))) + uintptr(len(lane))*unsafe.Sizeof(lane[0]) + cacheLine)
}

// IsDue reports whether the queue has enough IDs to repay reading the table, or has grown large.
func (q *Queue) IsDue(t *Table) bool {
	const mostIDs, mostTextBytes = 1 << 23, 32 << 20
	return len(q.turn) >= min(mostIDs, int(t.bytes.Load())/cacheLine) || q.textBytes >= mostTextBytes
}

// Flush empties the queue, and returns the code at each place. They last until it is extended again.
func (q *Queue) Flush(t *Table) []int32 {
	var before [lanes + 1]int32 // the IDs in earlier lanes
	for shard := range shards {
		before[shard+1] = before[shard] + int32(len(q.numbers[shard]))
	}
	for shard := range shards {
		before[shards+shard+1] = before[shards+shard] + q.textCount[shard]
	}
	found := slices.Grow(q.found[:0], int(before[lanes])+1)[:before[lanes]+1]
	ofLane := func(lane int) []int32 { return found[1:][before[lane]:before[lane+1]] }
	first := rand.IntN(shards) // so that goroutines do not follow each other from lock to lock
	for i := range shards {
		shard := (first + i) % shards
		q.lookUp(t, shard, ofLane(shard), ofLane(shards+shard))
	}
	codes := q.turn
	for place, lane := range q.lane[:len(codes)] {
		codes[place] = found[before[lane]+codes[place]]
	}
	q.found, q.turn, q.lane, q.textBytes = found, q.turn[:0], q.lane[:0], 0
	return codes
}

func (q *Queue) lookUp(t *Table, shard int, ofNumbers, ofTexts []int32) {
	numbers, texts := q.numbers[shard], q.texts[shard]
	if len(numbers)+len(texts) == 0 {
		return
	}
	q.astray = slices.Grow(q.astray, len(numbers))
	s := &t.shards[shard]
	s.Lock()
	before := s.bytes()
	s.numbers.lookUp(numbers, ofNumbers, q.astray[:len(numbers)], &t.codes)
	s.texts.lookUp(texts, ofTexts, &t.codes)
	t.bytes.Add(int64(s.bytes() - before))
	s.Unlock()
	q.numbers[shard], q.texts[shard], q.textCount[shard] = numbers[:0], texts[:0], 0
}
