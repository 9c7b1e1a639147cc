package page

import (
	"fmt"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/stored"
)

// A flow is the CONSORT diagram: a box for the draw, and under it a column of boxes for each arm.
type flow struct {
	Top  box
	Arms [][]box
}

type box struct {
	Title string
	Lines []string
}

// A stage is a row of the view flow.
type stage struct {
	arm, time                    int // places, from 1
	clusters, people, recipients int
	answered, clustersAnswered   int
	everAnswered                 int
}

// headcount hides the size of a small group.
func headcount(people int) string {
	if tooFew(people) {
		return "fewer than five people"
	}
	return wording.Count(people, "person")
}

// inClusters leaves out the clusters of a small group, since there are no more of them than it has people.
func inClusters(people, clusters int) string {
	if clusters == 0 || tooFew(people) {
		return headcount(people)
	}
	return headcount(people) + " in " + wording.Count(clusters, "cluster")
}

// flow is nil without arms, and for a panel from release 0.1.0.
func (s survey) flow() *flow {
	if !s.reader.Has("flow") {
		return nil
	}
	stages := stored.All(s.reader, "flow", about{Time: s.Time, Grouped: s.reader.Grouped()}, func(st *stage) []any {
		return []any{&st.arm, &st.time, &st.clusters, &st.people, &st.recipients, &st.answered, &st.clustersAnswered, &st.everAnswered}
	})
	if len(stages) == 0 || len(stages)%len(s.times) != 0 {
		return nil
	}
	f := &flow{Top: box{Title: "Randomised"}}
	if !s.Randomized {
		f.Top.Title = "Given an arm in the survey"
	}
	var people, clusters int
	for ofArm := range slices.Chunk(stages, len(s.times)) {
		people, clusters = people+ofArm[0].people, clusters+ofArm[0].clusters
		if at := slices.IndexFunc(s.arms, func(a arm) bool { return a.order == ofArm[0].arm }); at >= 0 {
			f.Arms = append(f.Arms, s.armBoxes(s.arms[at].Name, ofArm))
		}
	}
	f.Top.Lines = []string{inClusters(people, clusters)}
	return f
}

// armBoxes follows one arm from the draw to the baseline, the last time and the analysis.
func (s survey) armBoxes(name string, stages []stage) []box {
	drawn := stages[0]
	linked := "No one is linked to a professional"
	if drawn.recipients > 0 {
		linked = "Linked to professionals: " + headcount(drawn.recipients)
	}
	boxes := []box{{"Allocated to " + name, []string{inClusters(drawn.people, drawn.clusters), linked}}}
	baseline := max(0, slices.IndexFunc(s.times, func(m moment) bool { return m.baseline }))
	for _, time := range slices.Compact([]int{baseline, len(s.times) - 1}) {
		st := stages[time]
		b := box{"Answered at " + s.timeName(s.times[time]), []string{inClusters(st.answered, st.clustersAnswered)}}
		if missing := st.people - st.answered; missing > 0 && !tooFew(st.answered) {
			b.Lines = append(b.Lines, "Did not: "+headcount(missing))
			if !tooFew(missing) {
				b.Lines[1] += fmt.Sprintf(" (%s)", wording.Percent(missing, st.people))
			}
		}
		boxes = append(boxes, b)
	}
	return append(boxes, box{"In the analysis", []string{headcount(drawn.everAnswered) + ", with a score at any time"}})
}
