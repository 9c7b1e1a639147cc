package page

import (
	"fmt"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

// A flow is the CONSORT diagram: a box for the draw, and under it a column of boxes for each arm.
type flow struct {
	Top  box
	Arms [][]box
}

type box = chart.Box

// A stage is a row of the view flow.
type stage struct {
	Arm                                      int // its place, from 1
	Clusters, People                         int
	Recipients, Declined, Withdrawn          int
	Answered, ClustersAnswered, EverAnswered int
}

// headcount hides the size of a small group.
func headcount(people int) string {
	if disclosure.TooFew(people) {
		return "fewer than five people"
	}
	return wording.Count(people, "person")
}

// inClusters leaves out the clusters of a small group, since there are no more of them than it has people.
func (s survey) inClusters(people, clusters int) string {
	if clusters == 0 || disclosure.TooFew(people) {
		return headcount(people)
	}
	if s.Unit != "" {
		return headcount(people) + " in " + wording.Count(clusters, "unit")
	}
	return headcount(people) + " in " + wording.Count(clusters, "cluster")
}

// flow is nil without arms, and for a panel from release 0.1.0.
func (s survey) flow(instruments []instrument) *flow {
	if !s.reader.Has("flow") {
		return nil
	}
	query := struct {
		*stored.Study
		Scores []string
	}{Study: s.Study}
	for _, i := range instruments {
		query.Scores = append(query.Scores, i.Name)
	}
	stages := stored.Rows[stage](s.reader, "flow", query)
	if len(stages) == 0 || len(stages)%len(s.times) != 0 {
		return nil
	}
	f := &flow{Top: box{Title: "Randomised"}}
	if s.Unit != "" {
		f.Top.Title = "Randomised by " + s.Unit
	}
	if !s.Randomized {
		f.Top.Title = "Given an arm in the survey"
	}
	var people, clusters int
	for ofArm := range slices.Chunk(stages, len(s.times)) {
		people, clusters = people+ofArm[0].People, clusters+ofArm[0].Clusters
		if at := slices.IndexFunc(s.arms, func(a arm) bool { return a.Order == ofArm[0].Arm }); at >= 0 {
			f.Arms = append(f.Arms, s.armBoxes(s.arms[at].Name, ofArm))
		}
	}
	f.Top.Lines = []string{s.inClusters(people, clusters)}
	return f
}

// armBoxes follows one arm from the draw to the baseline, the last time and the analysis.
func (s survey) armBoxes(name string, stages []stage) []box {
	drawn := stages[0]
	linked := "No links are planned"
	if drawn.Recipients > 0 {
		linked = "Links are planned for " + headcount(drawn.Recipients)
	}
	boxes := []box{{Title: "Allocated to " + name, Lines: []string{s.inClusters(drawn.People, drawn.Clusters), linked}}}
	if drawn.Declined > 0 {
		boxes[0].Lines = append(boxes[0].Lines, "Declined: "+headcount(drawn.Declined))
	}
	if drawn.Withdrawn > 0 {
		boxes[0].Lines = append(boxes[0].Lines, "Withdrew: "+headcount(drawn.Withdrawn))
	}
	baseline := max(0, slices.IndexFunc(s.times, func(m moment) bool { return m.baseline }))
	for _, time := range slices.Compact([]int{baseline, len(s.times) - 1}) {
		st := stages[time]
		b := box{Title: "Answered at " + s.timeName(s.times[time]), Lines: []string{s.inClusters(st.Answered, st.ClustersAnswered)}}
		if missing := st.People - st.Answered; missing > 0 && !disclosure.TooFew(st.Answered) {
			b.Lines = append(b.Lines, "Did not: "+headcount(missing))
			if !disclosure.TooFew(missing) {
				b.Lines[1] += fmt.Sprintf(" (%s)", wording.Percent(missing, st.People))
			}
		}
		boxes = append(boxes, b)
	}
	return append(boxes, box{Title: "In the analysis", Lines: []string{headcount(drawn.EverAnswered) + ", with a score at any time"}})
}
