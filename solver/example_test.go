package solver_test

import (
	"context"
	"fmt"
	"log"

	"ssmpq/solver"
)

// Two triangles share the tie between people 1 and 2, and a third stands alone. One link lifts
// person 1 or 2 past three friends, which removes two Δ-SGs; the lone triangle takes two links.
func Example() {
	ctx := context.Background()
	graph, err := solver.NewGraph(7, [][2]solver.Person{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {4, 5}, {4, 6}, {5, 6}})
	if err != nil {
		log.Fatal(err)
	}
	census, err := solver.TakeCensus(ctx, graph, 3, 0)
	if err != nil {
		log.Fatal(err)
	}
	options := solver.DefaultOptions()
	options.Professionals, options.Budget = 2, 5
	plan, err := solver.Solve(ctx, solver.Problem{Census: census}, options)
	if err != nil {
		log.Fatal(err)
	}

	fmt.Printf("removed %d of %d, optimal: %t\n", plan.Removed, len(census.Subgroups), plan.Optimal)
	for _, link := range plan.Links {
		fmt.Printf("professional %d meets person %d\n", link.Professional, link.Person)
	}
	// Output:
	// removed 3 of 3, optimal: true
	// professional 1 meets person 2
	// professional 2 meets person 6
	// professional 1 meets person 6
}
