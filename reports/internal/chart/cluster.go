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
	clusterWidth  vg.Length = 200
	clusterHeight vg.Length = 140
	longestTie              = 64.0
	// Names are written only where they have room.
	mostNamed, longestName = 12, 7
)

// Draw draws the cluster.
func (k Cluster) Draw() template.HTML {
	return render(clusterWidth, clusterHeight, k.Alt, func(c draw.Canvas) {
		places := frame(arrange(len(k.People), k.ties()), draw.Crop(c, 28, -28, 24, -24).Rectangle)
		for _, t := range k.Triangles {
			paintTriangle(c, places[t.Members[0]], places[t.Members[1]], places[t.Members[2]], t.Removed)
		}
		named := len(k.People) <= mostNamed && !slices.ContainsFunc(k.People, func(p Person) bool {
			return len([]rune(p.Name)) > longestName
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

func paintTriangle(c draw.Canvas, a, b, d vg.Point, removed bool) {
	corners := []vg.Point{a, b, d, a}
	if removed {
		c.FillPolygon(faint(sky, 60), corners)
		c.StrokeLines(stroke(blue, 1), corners)
	} else {
		c.FillPolygon(faint(slate, 18), corners)
		c.StrokeLines(stroke(slate, 1, 2.5, 2.5), corners)
	}
}

func (p Person) paint(c draw.Canvas, at vg.Point) {
	switch {
	case p.Rank > 0:
		disc(c, at, 9.5, rgb(0xc24f00), white) // a darker vermillion, for the white numeral
		rank := strconv.Itoa(p.Rank)
		size := min(10, 26/vg.Length(len(rank)))
		c.FillText(textStyle(size, white, text.XCenter, text.YCenter), shifted(at, 0, -size/9), rank)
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
	c.FillText(textStyle(9, ink, text.XCenter, text.YCenter), shifted(at, 0, gap-1), label(p.Name, longestName))
}

// ClusterLegend explains the drawings of clusters.
func ClusterLegend() []Key {
	person := func(p Person) func(draw.Canvas, vg.Point) {
		return func(c draw.Canvas, centre vg.Point) {
			c.Translate(centre)
			c.Scale(0.85, 0.85)
			p.paint(c, vg.Point{})
		}
	}
	triangle := func(removed bool) func(draw.Canvas, vg.Point) {
		return func(c draw.Canvas, centre vg.Point) {
			paintTriangle(c, shifted(centre, -9, -7), shifted(centre, 9, -7), shifted(centre, 0, 7), removed)
		}
	}
	return []Key{
		key("Recipient, with their rank", person(Person{Rank: 1})),
		key("Peer: loses a Δ-SG through a friend", person(Person{Peer: true})),
		key("Not reached", person(Person{})),
		key("Δ-SG removed", triangle(true)),
		key("Δ-SG that remains", triangle(false)),
	}
}

// Lift illustrates the idea: three friends before and after one of them is linked to a professional.
func Lift() template.HTML {
	const alt = "Three friends form a Δ-SG. One of them is linked to a professional, and the three no longer count as one."
	return render(300, 120, alt, func(c draw.Canvas) {
		words := textStyle(10.5, slate, text.XCenter, text.YBottom)
		for i, left := range []vg.Length{16, 160} {
			a, b, d := vg.Point{X: left, Y: 32}, vg.Point{X: left + 70, Y: 32}, vg.Point{X: left + 35, Y: 92}
			after, top := i == 1, Person{}
			paintTriangle(c, a, b, d, after)
			if after {
				professional := shifted(d, 68, 0)
				c.StrokeLines(stroke(green, 2), []vg.Point{d, professional})
				look{colour: green, sides: 4}.marker(c, professional, 6)
				c.FillText(words, shifted(professional, 0, -24), "professional")
				top.Rank = 1
			}
			top.paint(c, d)
			Person{Peer: after}.paint(c, a)
			Person{Peer: after}.paint(c, b)
			c.FillText(words, vg.Point{X: left + 35, Y: 6}, []string{"before", "after"}[i])
		}
		c.FillText(textStyle(20, slate, text.XCenter, text.YCenter), vg.Point{X: 123, Y: 62}, "→")
	})
}
