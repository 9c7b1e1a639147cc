package evidence

// Naming is how one ID is named.
type Naming struct {
	Answers bool // it names someone, has a row of its own, or is on the roster
	By      int  // the people who name it
	Alone   int  // those of them who name nothing else
	Again   int  // the times that one of them names it once more
}

// Placeholders finds the IDs that stand for nobody, such as "no one else". Like someone absent, such an ID names
// nobody. But it is named as no respondent is: by far more people, by people who have no other friend, or several
// times in one row.
func Placeholders(namings []Naming) (places []int) {
	var most, all Naming
	for _, n := range namings {
		all.Alone, all.Again = all.Alone+n.Alone, all.Again+n.Again
		if n.Answers {
			most = Naming{By: max(most.By, n.By), Alone: max(most.Alone, n.Alone), Again: max(most.Again, n.Again)}
		}
	}
	for place, n := range namings {
		isPopular := n.By >= most.By+4 && n.By*2 > most.By*3
		// In a large survey, a few people will be named in these ways by chance.
		isLastResort := n.Alone >= 3 && n.Alone > most.Alone && n.Alone*4 >= n.By*3 && n.Alone*10 >= all.Alone
		isPadding := n.Again >= 2 && n.Again > 2*most.Again && n.Again*10 >= all.Again
		if !n.Answers && most.By > 0 && (isPopular || isLastResort || isPadding) {
			places = append(places, place)
		}
	}
	return places
}
