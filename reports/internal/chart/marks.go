package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A look is how one series is told from the others.
type look struct {
	colour color.NRGBA
	sides  int // of its marker; 0 is a circle
	turn   float64
	dashes []vg.Length
}

var looks = []look{
	{colour: blue},
	{colour: vermillion, sides: 4, turn: math.Pi / 4, dashes: []vg.Length{5, 2}},
	{colour: green, sides: 3, turn: math.Pi / 2, dashes: []vg.Length{1.5, 2}},
	{colour: purple, sides: 4, dashes: []vg.Length{6, 2, 1.5, 2}},
	{colour: orange, sides: 3, turn: -math.Pi / 2},
	{colour: sky, sides: 5, turn: math.Pi / 2, dashes: []vg.Length{3, 3}},
	{colour: ink, sides: 3, dashes: []vg.Length{9, 3}},
}

// MostSeries is how many series a chart can tell apart.
const MostSeries = 7

func lookOf(series int) look { return looks[series%len(looks)] }

func (l look) line() draw.LineStyle { return stroke(l.colour, 1.7, l.dashes...) }

func (l look) marker(c draw.Canvas, at vg.Point, radius vg.Length) {
	if l.sides == 0 {
		disc(c, at, radius, l.colour, l.colour)
		return
	}
	corners := make([]vg.Point, l.sides)
	for i := range corners {
		sin, cos := math.Sincos(l.turn + 2*math.Pi*float64(i)/float64(l.sides))
		corners[i] = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(1.5 * radius))
	}
	c.FillPolygon(l.colour, corners)
}

func circle(at vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(vg.Point{X: at.X + radius, Y: at.Y})
	path.Arc(at, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

func disc(c draw.Canvas, at vg.Point, radius vg.Length, fill, edge color.Color) {
	c.SetColor(fill)
	c.Fill(circle(at, radius))
	c.SetLineStyle(stroke(edge, 1.3))
	c.Stroke(circle(at, radius))
}

func rectangle(a, b vg.Point) []vg.Point {
	return []vg.Point{a, {X: b.X, Y: a.Y}, b, {X: a.X, Y: b.Y}, a}
}

func shifted(p vg.Point, x, y vg.Length) vg.Point { return p.Add(vg.Point{X: x, Y: y}) }

// inset is the outline of a triangle, drawn in from its sides so that triangles which share a side stay apart.
func inset(a, b, d vg.Point, mostScale vg.Length) []vg.Point {
	const gap = 3.5
	la, lb, ld := length(b.Sub(d)), length(a.Sub(d)), length(a.Sub(b))
	perimeter, u, v := la+lb+ld, b.Sub(a), d.Sub(a)
	incentre := a.Scale(la).Add(b.Scale(lb)).Add(d.Scale(ld)).Scale(1 / perimeter)
	inradius := vg.Length(math.Abs(float64(u.X*v.Y-u.Y*v.X))) / perimeter
	outline := []vg.Point{a, b, d, a}
	for i, corner := range outline {
		outline[i] = incentre.Add(corner.Sub(incentre).Scale(min(mostScale, max(0.6, 1-gap/inradius))))
	}
	return outline
}

// paintTriangle hatches a Δ-SG that is unsure, and fills one that is not.
func paintTriangle(c draw.Canvas, outline []vg.Point, removed, unsure bool) {
	fill, hatch := rgb(0xfcecc5), orange
	if removed {
		fill, hatch = faint(sky, 110), sky
	}
	if unsure {
		c.StrokeLines(stroke(hatch, 1.1), hatching(outline[0], outline[1], outline[2])...)
	} else {
		c.FillPolygon(fill, outline)
	}
	if !removed {
		c.StrokeLines(stroke(ink, 1.1, 2.5, 2), outline)
	}
}

// hatching is lines across a triangle, parallel to the side from b to d.
func hatching(a, b, d vg.Point) (lines [][]vg.Point) {
	const spacing, most = 4, 12
	count := min(most, max(3, int(min(length(b.Sub(a)), length(d.Sub(a)))/spacing)))
	for i := 1; i <= count; i++ {
		share := vg.Length(i) / vg.Length(count)
		lines = append(lines, []vg.Point{a.Add(b.Sub(a).Scale(share)), a.Add(d.Sub(a).Scale(share))})
	}
	return lines
}
