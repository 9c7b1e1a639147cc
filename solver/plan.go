package solver

// Problem is a network's Δ-SGs and what is known about its people.
type Problem struct {
	Census *Census
	// Keys holds each person's Key, from which ties are broken. If nil, their numbers stand in.
	Keys []uint64
	// Eligible says who may be a recipient. If nil, everyone may.
	Eligible []bool
	// Communities, if not nil, spares BigCLAM a fit of its own when it is run many times.
	Communities *Communities
}

// Plan says whom to link to which professional, and how close to the best possible that is.
type Plan struct {
	Algorithm  Algorithm   // as it was asked for
	Recipients []Recipient // by gain for each link: whom to reach first
	Links      []Link      // in the order of Recipients
	Removed    int         // Δ-SGs

	UpperBound      int // no plan within the budget removes more; under a target, Reachable
	LinksLowerBound int // no plan meets the target with fewer links; 0 without a target
	Candidates      int // eligible members of a Δ-SG whom the professionals and the budget can lift
	Reachable       int // Δ-SGs that these professionals could remove with no limit on links

	Optimal bool // Removed equals UpperBound or, under a target, the links equal LinksLowerBound
	Stopped bool // Exact was cut short, by its context or its memory limit, before it had a proof
}

// Recipient is a person lifted past Δ.
type Recipient struct {
	Person Person
	Links  int
	Gain   int // Δ-SGs removed beyond those of earlier recipients
}

// Link is a new tie between a recipient and a professional, who is numbered from 1.
type Link struct {
	Professional int
	Person       Person
}

// assign deals links round the professionals like cards. Nobody needs more links than there are
// professionals, so nobody is dealt the same one twice, and caseloads are even after every rank.
func assign(recipients []Recipient, o Options, total int) []Link {
	links := make([]Link, 0, total)
	for _, r := range recipients {
		for i := range r.Links {
			if o.Assign == AssignBalanced {
				i = len(links) % o.Professionals
			}
			links = append(links, Link{i + 1, r.Person})
		}
	}
	return links
}
