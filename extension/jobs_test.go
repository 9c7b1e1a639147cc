package main

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// These tests run on synctest's clock, which also fails a test that leaves a goroutine behind.

// search takes some time, and counts how often it starts and how many of it are running.
type search struct {
	takes           time.Duration
	starts, running atomic.Int32
}

func (s *search) run(ctx context.Context) (string, error) {
	s.starts.Add(1)
	s.running.Add(1)
	defer s.running.Add(-1)
	select {
	case <-time.After(s.takes):
		return "the plan", nil
	case <-ctx.Done():
		return "the best so far", nil
	}
}

// await polls as a query does, with a pause between polls.
func await(all *jobs[string], number int64, pause time.Duration) (string, error) {
	for ended := []bool{false}; !ended[0]; time.Sleep(pause) {
		if err := all.poll([]int64{number}, longestWait, ended); err != nil {
			return "", err
		}
	}
	return all.take(number)
}

func TestAJobEndsHoweverSlowlyItIsPolled(t *testing.T) {
	for pause, wantStarts := range map[time.Duration]int32{0: 1, 500 * time.Millisecond: 1, 3 * time.Second: 3} {
		synctest.Test(t, func(t *testing.T) {
			all, s := newJobs[string](usualPatience), &search{takes: 10 * time.Second}
			answer, err := await(all, all.add(t.Context(), s.run), pause)
			if answer != "the plan" || err != nil || s.starts.Load() != wantStarts {
				t.Errorf("with pauses of %s: %q and %v after %d starts", pause, answer, err, s.starts.Load())
			}
			synctest.Wait()
			if len(all.byNumber) > 0 {
				t.Error("the job was kept after its answer was taken")
			}
		})
	}
}

func TestAnAbandonedJobStopsSoonAndLaterLapses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		all, s := newJobs[string](usualPatience), &search{takes: time.Hour}
		number := all.add(t.Context(), s.run)
		if err := all.poll([]int64{number}, longestWait, []bool{false}); err != nil || s.running.Load() != 1 {
			t.Fatalf("the search has not started: %v", err)
		}
		time.Sleep(time.Second)
		if s.running.Load() != 0 {
			t.Error("the search still runs a second after its last poll")
		}
		if answer, err := all.take(number); err == nil {
			t.Errorf("a stopped search gave %q", answer)
		}
		waiting := all.add(t.Context(), s.run)
		time.Sleep(11 * time.Minute)
		if _, err := await(all, waiting, 0); !errors.Is(err, errLapsed) {
			t.Errorf("a forgotten job gives %v", err)
		}
	})
}

func TestClosingTheDatabaseEndsItsJobs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		all, s := newJobs[string](usualPatience), &search{takes: time.Hour}
		if err := all.poll([]int64{all.add(t.Context(), s.run), all.add(t.Context(), s.run)}, longestWait, make([]bool, 2)); err != nil {
			t.Fatal(err)
		}
		all.close()
		synctest.Wait()
		if s.starts.Load() != 1 || s.running.Load() != 0 || len(all.byNumber) > 0 {
			t.Errorf("%d started, %d run and %d are kept", s.starts.Load(), s.running.Load(), len(all.byNumber))
		}
	})
}

func TestAPanicIsAnError(t *testing.T) {
	all := newJobs[string](usualPatience)
	_, err := await(all, all.add(t.Context(), func(context.Context) (string, error) { panic("oh") }), 0)
	if err == nil || !strings.Contains(err.Error(), "a bug in ssmpq: oh") {
		t.Errorf("got %v", err)
	}
}

func TestAJobIsForgottenWithItsQuery(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		all, s := newJobs[string](usualPatience), &search{takes: time.Hour}
		var tidied atomic.Int32
		all.tidy = func() { tidied.Add(1) }
		query, end := context.WithCancel(t.Context())
		if err := all.poll([]int64{all.add(query, s.run), all.add(query, s.run)}, longestWait, make([]bool, 2)); err != nil {
			t.Fatal(err)
		}
		end()
		synctest.Wait()
		if s.running.Load() != 0 || len(all.byNumber) > 0 || tidied.Load() != 2 {
			t.Errorf("%d run, %d are kept, and %d gave back their memory", s.running.Load(), len(all.byNumber), tidied.Load())
		}
	})
}
