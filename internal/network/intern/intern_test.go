package intern

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

func TestPlainIntegerIsExactlyWhatPrintsBack(t *testing.T) {
	check := func(t interface{ Errorf(string, ...any) }, text string) {
		want, err := strconv.ParseInt(text, 10, 64)
		plain := err == nil && strconv.FormatInt(want, 10) == text
		if got, ok := PlainInteger(text); ok != plain || ok && got != want {
			t.Errorf("%q: got %d, %v", text, got, ok)
		}
	}
	for _, text := range []string{"", "0", "-0", "-", "007", "+7", "9223372036854775807", "9223372036854775808", "-9223372036854775808"} {
		check(t, text)
	}
	rapid.Check(t, func(t *rapid.T) { check(t, rapid.StringMatching(`[-+ ]?[0-9]{0,20}[./:]?`).Draw(t, "text")) })
}

// codesOf looks up IDs as a reader does, flushing whenever that is due.
func codesOf(table *Table, ids []string) (codes []int32) {
	var queue Queue
	for _, id := range ids {
		if queue.Text(id, queue.Extend(1)); queue.IsDue(table) {
			codes = append(codes, queue.Flush(table)...)
		}
	}
	return append(codes, queue.Flush(table)...)
}

func TestRanksAgreeWithAPlainSort(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var wantNumbers []int64
	var wantTexts, ids []string
	for range 30_000 {
		number := (random.Int64N(20_000) - 100) << (16 * random.IntN(4))
		text := []string{"0", "pupil-of-the-same-school-", "\x00", strings.Repeat("long", 80)}[random.IntN(4)] + fmt.Sprint(random.IntN(5000))
		wantNumbers, wantTexts, ids = append(wantNumbers, number), append(wantTexts, text), append(ids, fmt.Sprint(number), text)
	}
	var typed, text Table
	var queue Queue
	queue.Numbers(wantNumbers, queue.Extend(len(wantNumbers)), 1)
	typedCodes, textCodes := queue.Flush(&typed), codesOf(&text, ids)
	var entries Entries
	entries.Take(&typed)
	offset := entries.Take(&text)
	d, ranks := entries.Sort()

	for i, id := range ids {
		rank := int(ranks[offset+int(textCodes[i])])
		if found, ok := d.Rank(id); d.Text(rank) != id || !ok || found != rank {
			t.Fatalf("%q has the rank of %q", id, d.Text(rank))
		}
		if i%2 == 0 && int(ranks[typedCodes[i/2]]) != rank {
			t.Fatalf("%s has one rank as a number and another as text", id)
		}
	}
	slices.Sort(wantNumbers)
	slices.Sort(wantTexts)
	if !slices.Equal(d.Numbers, slices.Compact(wantNumbers)) || !slices.Equal(d.Texts, slices.Compact(wantTexts)) || ranks[0] != -1 {
		t.Error("the dictionary is not the sorted distinct IDs")
	}
}

func TestGoroutinesThatShareATableAgreeOnEveryCode(t *testing.T) {
	const people = 200_000
	ids := make([]string, people)
	for i := range ids {
		ids[i] = []string{"", "p"}[i%2] + strconv.Itoa(i)
	}
	var table Table
	var codes [4][]int32
	var all sync.WaitGroup
	for worker := range codes {
		all.Go(func() { codes[worker] = codesOf(&table, ids) })
	}
	all.Wait()
	for worker := range codes {
		if !slices.Equal(codes[worker], codes[0]) {
			t.Fatalf("goroutine %d has other codes than the first", worker)
		}
	}
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(codes[0])))); distinct != people || table.Len() != people+1 {
		t.Errorf("%d codes and a length of %d for %d people", distinct, table.Len(), people)
	}
}

func TestAPlaceWithNoIDHasTheCodeZeroInAReusedQueue(t *testing.T) {
	var table Table
	var queue Queue
	for round := range 3 {
		const places = 3000
		queue.Extend(places)
		for place := range places {
			if place%3 != round {
				queue.Text([]string{"", "p"}[place%2]+strconv.Itoa(place), place)
			}
		}
		for place, code := range queue.Flush(&table) {
			if (code == 0) != (place%3 == round) {
				t.Fatalf("in round %d, place %d has the code %d", round, place, code)
			}
		}
	}
}
