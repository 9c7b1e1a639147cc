package solver

import (
	"fmt"
	"slices"
	"strings"
)

// Algorithm is a way to choose recipients. A pointer to one is a command-line flag value.
type Algorithm uint8

// The algorithms. docs/algorithms.md gives their guarantees and costs.
const (
	Auto    Algorithm = iota // Exact within a fixed amount of work; never worse than ESGR
	Exact                    // goes on until its plan is proven best
	ESGR                     // the paper's greedy
	SMMTG                    // the paper's linear method, optimal for Δ ≤ 3
	Brute                    // tries every set of candidates
	Random                   // a baseline: candidates in seeded order
	BigCLAM                  // a baseline: a candidate from each community in turn
)

var algorithmNames = []string{"auto", "exact", "esgr", "smmtg", "brute", "random", "bigclam"}

// Set reads an algorithm's name.
func (a *Algorithm) Set(name string) error { return setChoice(a, name, algorithmNames) }

// String returns the name in lower case.
func (a Algorithm) String() string { return choiceName(a, algorithmNames) }

// Type names the kind of value in a flag's help.
func (Algorithm) Type() string { return "algorithm" }

// Assignment is a way to share links among professionals. A pointer to one is a flag value.
type Assignment uint8

// The assignments.
const (
	AssignBalanced Assignment = iota // caseloads differ by at most one link
	AssignPaper                      // every recipient gets professionals 1, 2, …
)

var assignmentNames = []string{"balanced", "paper"}

// Set reads "balanced" or "paper".
func (a *Assignment) Set(name string) error { return setChoice(a, name, assignmentNames) }

// String returns what Set reads.
func (a Assignment) String() string { return choiceName(a, assignmentNames) }

// Type names the kind of value in a flag's help.
func (Assignment) Type() string { return "assignment" }

// Pruning is a set of rules that drop candidates without changing the optimum. Zero is none. The
// baselines ignore it, and Auto and Exact go on to apply every rule. A pointer to one is a flag value.
type Pruning uint8

// The rules, to be combined with |.
const (
	PruneCost     Pruning = 1 << iota // people who cost more than the professionals or the budget
	PruneTriangle                     // people in one Δ-SG, where a fellow costs no more
	PruneSubset                       // people whose Δ-SGs all hold someone who costs no more
)

var pruningNames = []string{"cost", "triangle", "subset"}

// Set reads "none", or rules joined by +, as in "cost+subset".
func (p *Pruning) Set(text string) error {
	var rules Pruning
	if !strings.EqualFold(strings.TrimSpace(text), "none") {
		for name := range strings.SplitSeq(text, "+") {
			var bit uint8
			if err := setChoice(&bit, name, pruningNames); err != nil {
				return fmt.Errorf("%w; join several with +, or give none", err)
			}
			rules |= 1 << bit
		}
	}
	*p = rules
	return nil
}

// String returns what Set reads.
func (p Pruning) String() string {
	var names []string
	for bit, name := range pruningNames {
		if p&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, "+")
}

// Type names the kind of value in a flag's help.
func (Pruning) Type() string { return "rules" }

func setChoice[T ~uint8](choice *T, name string, names []string) error {
	i := slices.Index(names, strings.ToLower(strings.TrimSpace(name)))
	if i < 0 {
		return fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
	}
	*choice = T(i)
	return nil
}

func choiceName[T ~uint8](choice T, names []string) string {
	if int(choice) >= len(names) {
		return fmt.Sprint(uint8(choice))
	}
	return names[choice]
}
