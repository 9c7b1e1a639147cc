// Package solver plans network interventions, with no database and no output of its own.
//
// A Δ-SG is a triangle of friends who each have at most Δ friends. Linking a person to enough
// professionals lifts them past Δ, and removes every Δ-SG that they are in. Make a [Graph], list its
// Δ-SGs with [TakeCensus], and call [Solve] for the [Plan] that removes the most within a budget of
// links, or a share of them with the fewest links.
//
// The problem and the algorithms SMMTG and ESGR are those of Hsu, Shen and Yan (IEEE TKDE,
// doi 10.1109/TKDE.2019.2949294).
package solver
