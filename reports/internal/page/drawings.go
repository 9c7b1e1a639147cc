package page

import (
	"fmt"
	"html/template"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

const (
	mostDrawings   = 120
	openDrawings   = 15 // the others are folded away on a screen
	mostDrawnBytes = 1_000_000
	// A larger cluster is drawn in part.
	mostDrawnPeople, mostDrawnSubgroups = 20, 40
)

type drawings struct {
	Legend       []chart.Key
	Open, Folded []drawing
	LeftOut      int
}

type drawing struct {
	Cluster                           int
	Group                             string
	People, Subgroups, Removed, Links int
	DrawnSubgroups, Unsure            int // Unsure counts those drawn
	SVG                               template.HTML
}

// A membership is a person in a Δ-SG of a cluster.
type membership struct {
	drawing
	removed bool
	person  chart.Person
}

func drawClusters(r *stored.Reader, plan stored.Plan) drawings {
	rows := stored.All(r, "drawings", struct {
		Grouped             bool
		Clusters, Subgroups int
	}{r.Grouped(), mostDrawings, mostDrawnSubgroups}, func(m *membership) []any {
		return []any{&m.Cluster, &m.Group, &m.People, &m.Subgroups, &m.Removed, &m.Links, &m.removed, &m.person.Name, &m.person.Rank, &m.person.Peer, &m.person.Absent}
	})
	var all []drawing
	for size := 0; len(rows) > 0 && size < mostDrawnBytes; {
		end := slices.IndexFunc(rows, func(m membership) bool { return m.Cluster != rows[0].Cluster })
		if end < 0 {
			end = len(rows)
		}
		d := drawCluster(rows[:end])
		all, rows, size = append(all, d), rows[end:], size+len(d.SVG)+len(d.Group)
	}
	open := min(openDrawings, len(all))
	return drawings{chart.ClusterLegend(plan.Unsure > 0), all[:open], all[open:], plan.ClustersReached - len(all)}
}

// drawCluster grows the drawing from the first Δ-SG, so that even a part of a cluster is connected.
func drawCluster(rows []membership) drawing {
	var cluster chart.Cluster
	waiting := slices.Collect(slices.Chunk(rows, 3))
	for before := 0; len(waiting) != before; {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(members []membership) bool { return attach(&cluster, members) })
	}
	d := rows[0].drawing
	d.DrawnSubgroups = len(cluster.Triangles)
	d.Unsure = cluster.Unsure()
	var recipients []string
	for _, person := range cluster.People {
		if person.Rank > 0 {
			recipients = append(recipients, fmt.Sprintf("%s (rank %d)", shown(person.Name), person.Rank))
		}
	}
	cluster.Alt = fmt.Sprintf("Cluster %d has %s in %s, of which the plan removes %s. Recipients drawn: %s.", d.Cluster,
		wording.Count(d.People, "person"), wording.Count(d.Subgroups, "Δ-SG"), wording.Number(d.Removed), wording.And(recipients))
	d.SVG = cluster.Draw()
	return d
}

// attach adds a Δ-SG to the drawing if it touches it and there is room.
func attach(cluster *chart.Cluster, members []membership) bool {
	people := slices.Clone(cluster.People)
	triangle := chart.Triangle{Removed: members[0].removed}
	for i, m := range members {
		if triangle.Members[i] = slices.Index(people, m.person); triangle.Members[i] < 0 {
			triangle.Members[i], people = len(people), append(people, m.person)
		}
	}
	if apart := len(cluster.People) > 0 && len(people) == len(cluster.People)+3; apart || len(people) > mostDrawnPeople {
		return false
	}
	cluster.People, cluster.Triangles = people, append(cluster.Triangles, triangle)
	return true
}
