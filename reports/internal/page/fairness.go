package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

// fairness says who is passed over.
type fairness struct {
	Sentence string
	Figures  []figure
}

// A kind is a row of the table fairness.
type kind struct {
	Attribute, Value              string
	People, Places, PlacesRemoved int
	Share                         float64
}

// mostKinds is how many bars a chart has room for. Of more, it shows those who fare worst, and best.
const mostKinds = 10

var attributes = []struct{ name, title, axis, who string }{
	{"degree", "By number of friends", "Friends", "people with %s friends"},
	{"group", "By group", "Group", "the group %s"},
	{"fair_by", "By the groups chosen for fairness", "Group", "the chosen group %s"},
}

// readFairness is nil unless some people can be compared with others.
func readFairness(r *stored.Reader, plan stored.Plan) *fairness {
	rows, f := stored.Load[kind](r, schema.Fairness), new(fairness)
	var sentences []string
	among := ""
	if plan.Arm != "" && rows != nil {
		rows, among = stored.Rows[kind](r, "fairness_in_arm", r.Grouped()), " It counts only those who could be chosen, in the arm "+plan.Arm+"."
	}
	for _, a := range attributes {
		kinds := slices.DeleteFunc(slices.Clone(rows), func(k kind) bool { return k.Attribute != a.name || k.Places == 0 || k.Value == "" })
		if a.name == "fair_by" { // a group may be one of scores, and its share could point to someone on the lists
			kinds = slices.DeleteFunc(kinds, func(k kind) bool { return k.People < disclosure.Fewest })
		}
		if len(kinds) < 2 || plan.Removed == 0 {
			continue
		}
		byShare := slices.SortedStableFunc(slices.Values(kinds), func(x, y kind) int { return cmp.Compare(x.Share, y.Share) })
		if least, most := byShare[0], byShare[len(byShare)-1]; least.Share < most.Share {
			sentences = append(sentences, fmt.Sprintf("The plan opens %s of the circles of "+a.who+", against %s for "+a.who+".",
				wording.Percent(least.PlacesRemoved, least.Places), least.Value, wording.Percent(most.PlacesRemoved, most.Places), most.Value))
		}
		drawn := figure{Title: a.title, Caption: "The share of their circles that open. A circle counts once for each of its members." + among}
		if len(kinds) > mostKinds {
			drawn.Caption += fmt.Sprintf(" Of %s, it shows the %d that fare worst, and the best.", wording.Count(len(kinds), "value"), mostKinds-1)
			kinds = append(byShare[:mostKinds-1], byShare[len(byShare)-1])
		}
		f.Figures = append(f.Figures, shareBars(drawn, a.axis, kinds)...)
	}
	if f.Figures == nil {
		return nil
	}
	if plan.Floor > 0 {
		sentences = append(sentences, fmt.Sprintf("It was made to open at least %s in every group.", plan.Proof().Floor))
	}
	f.Sentence = cmp.Or(strings.Join(sentences, " "), "The plan opens the same share of everyone's circles.")
	return f
}

func shareBars(f figure, axis string, kinds []kind) []figure {
	f.Table = newTable(1, axis, "People", "Places in circles", "Opened", "Share")
	bars := chart.Bars{XLabel: axis, YLabel: "Circles opened", Series: []string{""}, Suffix: "%"}
	for _, k := range kinds {
		f.Table.add(k.Value, wording.Number(k.People), wording.Number(k.Places), wording.Number(k.PlacesRemoved),
			wording.Percent(k.PlacesRemoved, k.Places))
		bars.Add(chart.Group{Name: k.Value}, 100*k.Share)
	}
	return f.withBars(bars)
}

// lasting says how many of the plan's circles were still there at the next wave, if there was one.
func lasting(r *stored.Reader) string {
	for _, wave := range stored.Load[struct {
		Wave         string
		SGs, Lasting int
	}](r, schema.Persistence) {
		if wave.SGs > 0 {
			return fmt.Sprintf("Of %s whose members were all there at wave %s, %s (%s) %s still closed then. "+
				"In school surveys most open with no help, so a fall is not by itself an effect of the plan.",
				wording.Count(wave.SGs, "circle"), wave.Wave, wording.Number(wave.Lasting),
				wording.Percent(wave.Lasting, wave.SGs), wording.Pick(wave.Lasting, "was", "were"))
		}
	}
	return ""
}
