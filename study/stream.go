package study

import (
	"encoding/binary"
	"math/rand/v2"
)

// Each use of a seed has its own stream, so that one seed can serve a whole study.
const (
	allocationStream = iota + 1
	cohortStream
	scoreStream
	redrawStream
	candidateStream
)

func stream(seed int64, purpose byte) *rand.Rand { return numberedStream(seed, purpose, 0, 0) }

// numberedStream is one of many streams for one purpose, which can then be drawn from in any order.
func numberedStream(seed int64, purpose byte, number, intake int) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], uint64(seed))
	key[8] = purpose
	binary.LittleEndian.PutUint64(key[16:], uint64(number))
	binary.LittleEndian.PutUint64(key[24:], uint64(intake))
	return rand.New(rand.NewChaCha8(key))
}
