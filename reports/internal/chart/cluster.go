package chart

import (
	"html/template"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Person is a dot in a cluster's drawing.
type Person struct {
	Name string
	Rank int  // from 1 for a recipient, and otherwise 0
	Peer bool // lost a Δ-SG through a friend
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

// Draw draws the cluster.
func (k Cluster) Draw() template.HTML {
	return render(clusterWidth, clusterHeight, k.Alt, func(c draw.Canvas) {
		places := frame(arrange(len(k.People), k.ties()), draw.Crop(c, 22, -22, 24, -27).Rectangle)
		for _, removed := range []bool{true, false} { // those that remain go on top
			for _, t := range k.Triangles {
				if t.Removed == removed {
					paintTriangle(c, inset(places[t.Members[0]], places[t.Members[1]], places[t.Members[2]]), removed)
				}
			}
		}
		for _, t := range k.Triangles {
			paintTies(c, places[t.Members[0]], places[t.Members[1]], places[t.Members[2]])
		}
		named := len(k.People) <= mostNamed && !slices.ContainsFunc(k.People, func(p Person) bool {
			return label(p.Name, longestName) != p.Name
		})
		for i, person := range k.People {
			person.paint(c, places[i])
			if named {
				person.paintName(c, places[i], places)
			}
		}
	})
}

func (k Cluster) ties() (ties [][2]int) {
	for _, t := range k.Triangles {
		a, b, c := t.Members[0], t.Members[1], t.Members[2]
		ties = append(ties, [2]int{a, b}, [2]int{b, c}, [2]int{a, c})
	}
	return ties
}

// frame centres a layout in a box, as large as fits.
func frame(layout []complex128, box vg.Rectangle) []vg.Point {
	var xs, ys span
	for _, place := range layout {
		xs.include(real(place))
		ys.include(imag(place))
	}
	size := box.Size()
	xScale := min(longestTie, float64(size.X)/(xs.high-xs.low))
	yScale := min(longestTie, 1.6*xScale, float64(size.Y)/(ys.high-ys.low))
	places := make([]vg.Point, len(layout))
	for i, place := range layout {
		places[i] = shifted(box.Min.Add(size.Scale(0.5)),
			vg.Length(xScale*(real(place)-(xs.low+xs.high)/2)), vg.Length(yScale*(imag(place)-(ys.low+ys.high)/2)))
	}
	return places
}

func paintTies(c draw.Canvas, a, b, d vg.Point) {
	c.StrokeLines(stroke(rgb(0x8b96a3), 0.9), []vg.Point{a, b, d, a})
}

// inset is the outline of a triangle, drawn in from its sides so that triangles which share a side stay apart.
func inset(a, b, d vg.Point) []vg.Point {
	const gap = 3.5
	length := func(p vg.Point) vg.Length { return vg.Length(math.Hypot(float64(p.X), float64(p.Y))) }
	la, lb, ld := length(b.Sub(d)), length(a.Sub(d)), length(a.Sub(b))
	perimeter, u, v := la+lb+ld, b.Sub(a), d.Sub(a)
	incentre := a.Scale(la).Add(b.Scale(lb)).Add(d.Scale(ld)).Scale(1 / perimeter)
	inradius := vg.Length(math.Abs(float64(u.X*v.Y-u.Y*v.X))) / perimeter
	outline := []vg.Point{a, b, d, a}
	for i, corner := range outline {
		outline[i] = incentre.Add(corner.Sub(incentre).Scale(max(0.6, 1-gap/inradius)))
	}
	return outline
}

func paintTriangle(c draw.Canvas, outline []vg.Point, removed bool) {
	if removed {
		c.FillPolygon(faint(sky, 110), outline)
	} else {
		c.FillPolygon(rgb(0xfcecc5), outline)
		c.StrokeLines(stroke(ink, 1.1, 2.5, 2), outline)
	}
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
	c.FillText(textStyle(9.5, ink, text.XCenter, text.YCenter), shifted(at, 0, gap+0.5), label(p.Name, longestName))
}
