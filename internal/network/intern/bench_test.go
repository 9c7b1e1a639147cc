package intern

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// heavyTailed is 20 million mentions of 1.6 million people, with sparse IDs.
func heavyTailed() []int64 {
	random := rand.New(rand.NewPCG(1, 2))
	ids := make([]int64, 20<<20)
	for i := range ids {
		ids[i] = int64(1.6e6*math.Pow(random.Float64(), 2.5)) * 2654435761 % 1e12
	}
	return ids
}

func benchmark[T any](b *testing.B, ids []T, put func(*Queue, T, int)) {
	for b.Loop() {
		var table Table
		var queue Queue
		for vector := range slices.Chunk(ids, 2048) {
			first := queue.Extend(len(vector))
			for i, id := range vector {
				put(&queue, id, first+i)
			}
			if queue.IsDue(&table) {
				queue.Flush(&table)
			}
		}
		queue.Flush(&table)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(ids)), "ns/ID")
}

func BenchmarkNumbers(b *testing.B) { benchmark(b, heavyTailed(), (*Queue).Number) }

func BenchmarkTexts(b *testing.B) {
	var texts []string
	for _, id := range heavyTailed() {
		texts = append(texts, "pupil-"+strconv.FormatInt(id, 10))
	}
	benchmark(b, texts, (*Queue).Text)
}
