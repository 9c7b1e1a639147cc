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
)

func stream(seed int64, purpose byte) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], uint64(seed))
	key[8] = purpose
	return rand.New(rand.NewChaCha8(key))
}
