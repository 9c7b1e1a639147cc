// Package solver plans network interventions, with no database and no output of its own.
//
// A Δ-SG is a triangle of friends who each have at most Δ friends. Linking a person to enough
// professionals lifts them past Δ, and removes every Δ-SG that they are in.
//
//  1. Make a [Graph] of the friendships, with [NewGraph] or a [Builder].
//  2. List its Δ-SGs with [TakeCensus].
//  3. State a [Problem]: the census and, if they are known, weights, staff, links already made, and
//     who may not be approached, and the groups that a floor protects.
//  4. Call [Solve] for the [Plan] that removes the most within a budget of links, or a share with the
//     fewest links. Every plan carries a proven bound, and has passed a recount.
//  5. [FindLimits] and [Continue] say what holds the plan back, and what more links would buy.
//     [Explain] says who is there by a tie-break, and whom to approach after a refusal.
//
// The problem and the algorithms SMMTG and ESGR are those of Hsu, Shen and Yan (IEEE TKDE,
// doi 10.1109/TKDE.2019.2949294). docs/proof.md shows why a plan that is called optimal is so.
package solver
