package chart

import (
	"html/template"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Person is a dot in a cluster's drawing.
type Person struct {
	Name   string
	Rank   int  // from 1 for a recipient, and otherwise 0
	Peer   bool // lost a Δ-SG through a friend
	Absent bool // named nobody, so their Δ-SGs may not be real
}

// A Triangle is a Δ-SG, by its members' places in Cluster.People.
type Triangle struct {
	Members [3]int
	Removed bool
}

// A Cluster is a connected set of Δ-SGs.
type Cluster struct {
	Alt       string
	People    []Person
	Triangles []Triangle
}

const (
	clusterWidth  vg.Length = 180
	clusterHeight vg.Length = 140
	longestTie              = 80.0
	// Names are written only where they have room.
	mostNamed, longestName = 12, 8
)

var (
	nameStyle = textStyle(9.5, ink, text.XCenter, text.YCenter)
	tieStyle  = stroke(rgb(0x8b96a3), 0.9)
)

// Draw draws the cluster.
func (k Cluster) Draw() template.HTML {
	return render(clusterWidth, clusterHeight, k.Alt, func(c draw.Canvas) {
		places := frame(arrange(len(k.People), k.ties()), draw.Crop(c, 22, -22, 24, -27).Rectangle)
		k.paintTriangles(c, places)
		for _, tie := range k.ties() {
			c.StrokeLines(tieStyle, []vg.Point{places[tie[0]], places[tie[1]]})
		}
		room := closest(places)
		named := len(k.People) <= mostNamed && !slices.ContainsFunc(k.People, func(p Person) bool {
			return label(p.Name, longestName) != p.Name || nameStyle.Width(p.Name) > 1.1*room
		})
		for i, person := range k.People {
			person.paintScaled(c, places[i], min(1, max(0.65, float64(room)/22)))
			if named {
				person.paintName(c, places[i], places)
			}
		}
	})
}

// Unsure counts the triangles that rest on someone absent.
func (k Cluster) Unsure() (n int) {
	for _, t := range k.Triangles {
		if k.isUnsure(t) {
			n++
		}
	}
	return n
}

func (k Cluster) isUnsure(t Triangle) bool {
	return slices.ContainsFunc(t.Members[:], func(member int) bool { return k.People[member].Absent })
}

// ties lists each friendship once.
func (k Cluster) ties() (ties [][2]int) {
	for _, t := range k.Triangles {
		for i, a := range t.Members {
			b := t.Members[(i+1)%3]
			if tie := [2]int{min(a, b), max(a, b)}; !slices.Contains(ties, tie) {
				ties = append(ties, tie)
			}
		}
	}
	return ties
}

// paintTriangles puts the Δ-SGs that remain on top. Where triangles must overlap, it shrinks
// those, or a few would cover the many that are removed.
func (k Cluster) paintTriangles(c draw.Canvas, places []vg.Point) {
	for _, removed := range []bool{true, false} {
		scale := vg.Length(1)
		if !removed && len(k.Triangles) > len(k.People)-2 {
			scale = vg.Length(max(0.35, min(0.6, 0.6*float64(len(k.People))/float64(len(k.Triangles)))))
		}
		for _, t := range k.Triangles {
			if t.Removed == removed {
				paintTriangle(c, inset(places[t.Members[0]], places[t.Members[1]], places[t.Members[2]], scale), removed, k.isUnsure(t))
			}
		}
	}
}

func (p Person) paintScaled(c draw.Canvas, at vg.Point, scale float64) {
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Scale(scale, scale)
	p.paint(c, vg.Point{})
}

func (p Person) paint(c draw.Canvas, at vg.Point) {
	switch {
	case p.Rank > 0:
		disc(c, at, 9.5, rgb(0xc24f00), white) // a darker vermillion, for the white numeral
		rank := strconv.Itoa(p.Rank)
		size := min(10, 26/vg.Length(len(rank)))
		c.FillText(textStyle(size, white, text.XCenter, text.YCenter), shifted(at, 0, size/30), rank)
	case p.Peer:
		disc(c, at, 5.5, blue, white)
	default:
		disc(c, at, 4.5, white, slate)
	}
	if p.Absent {
		radius := vg.Length(8.5)
		if p.Rank > 0 {
			radius = 12
		}
		c.SetLineStyle(stroke(ink, 1.1, 1.2, 1.6))
		c.Stroke(circle(at, radius))
	}
}

// paintName writes the name on the side that faces away from the nearest people.
func (p Person) paintName(c draw.Canvas, at vg.Point, everyone []vg.Point) {
	var push vg.Length
	for _, other := range everyone {
		if away := at.Sub(other); other != at {
			push += away.Y / (away.Dot(away) * away.Dot(away))
		}
	}
	gap := vg.Length(11.5)
	if p.Rank > 0 {
		gap = 15.5
	}
	if push <= 0 {
		gap = -gap
	}
	c.FillText(nameStyle, shifted(at, 0, gap+0.5), label(p.Name, longestName))
}
