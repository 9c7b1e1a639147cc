package sweep

import (
	"context"
	"errors"
	"strings"
	"testing"

	"ssmpq/internal/network"
	"ssmpq/internal/plan"
	"ssmpq/solver"
)

func TestNumbersAreListsAndRanges(t *testing.T) {
	for typed, want := range map[string]string{
		"7": "7", "90, 10": "90,10", "3..6": "3,4,5,6", "10 .. 60:20": "10,30,50", "5,3..6,0": "5,3,4,6,0", "4..4": "4",
	} {
		list := numbers(1)
		if err := list.Set(typed); err != nil || list.String() != want {
			t.Errorf("%q: got %s (%v), want %s", typed, &list, err, want)
		}
	}
	for typed, want := range map[string]string{
		"": "whole numbers", "3-10": "3..10", "-1": "whole numbers", "2.5": "whole numbers", "4,": "whole numbers",
		"5:2":   "whole numbers",
		"1,000": "write a thousand as 1000", "9..3": "low to high", "1..5:0": "step of 1", "3000000000": "above the limit",
		"0..10000": "limit of 10,000", "1..6000,7000..13000": "limit of 10,000",
	} {
		list := numbers(1)
		if err := list.Set(typed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", typed, err, want)
		}
	}
}

func TestACancelledSweepEndsEvenWithExact(t *testing.T) {
	graph, err := solver.NewGraph(3, [][2]solver.Person{{0, 1}, {1, 2}, {0, 2}})
	if err != nil {
		t.Fatal(err)
	}
	g := Defaults()
	g.Algorithms.Values, g.Budgets.Values = []solver.Algorithm{solver.Exact}, []int{10, 20, 30, 40}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reached int64
	planner, err := plan.NewPlanner(&network.Network{Graph: graph}, network.Field{}, false)
	if err != nil {
		t.Fatal(err)
	}
	_, err = g.Run(ctx, planner, func(_ string, done, _ int64) {
		if reached = done; done == 1 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || reached != 1 {
		t.Errorf("got %v after %d settings", err, reached)
	}
}
