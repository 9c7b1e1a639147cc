package chart

import (
	"html/template"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// ClusterLegend explains the drawings of clusters, and the marks of absence if there are any.
func ClusterLegend(anyUnsure bool) []Key {
	person := func(p Person) func(draw.Canvas, vg.Point) {
		return func(c draw.Canvas, centre vg.Point) { p.paintScaled(c, centre, 0.9) }
	}
	triangle := func(removed, unsure bool) func(draw.Canvas, vg.Point) {
		return func(c draw.Canvas, centre vg.Point) {
			paintTriangle(c, []vg.Point{shifted(centre, -9, -7), shifted(centre, 9, -7), shifted(centre, 0, 7), shifted(centre, -9, -7)}, removed, unsure)
		}
	}
	keys := []Key{
		key("Recipient, with their rank", person(Person{Rank: 1})),
		key("Peer, reached through a friend", person(Person{Peer: true})),
		key("Not reached", person(Person{})),
		key("Circle opened (Δ-SG removed)", triangle(true, false)),
		key("Still closed", triangle(false, false)),
	}
	if anyUnsure {
		keys = append(keys, key("Named nobody", person(Person{Absent: true})), key("Unsure circle: hatched", triangle(true, true)))
	}
	return keys
}

// Lift illustrates the idea: three friends before and after one of them is linked to a professional.
func Lift() template.HTML {
	const alt = "Three friends form a Δ-SG. One of them is linked to a professional, and the three no longer count as one."
	return render(300, 120, alt, func(c draw.Canvas) {
		words := textStyle(10.5, slate, text.XCenter, text.YBottom)
		for i, left := range []vg.Length{16, 160} {
			a, b, d := vg.Point{X: left, Y: 32}, vg.Point{X: left + 70, Y: 32}, vg.Point{X: left + 35, Y: 92}
			after, top := i == 1, Person{}
			c.StrokeLines(tieStyle, []vg.Point{a, b, d, a})
			paintTriangle(c, inset(a, b, d, 1), after, false)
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
			c.FillText(words, vg.Point{X: left + 35, Y: 6}, []string{"closed", "open"}[i])
		}
		c.FillText(textStyle(20, slate, text.XCenter, text.YCenter), vg.Point{X: 123, Y: 62}, "→")
	})
}
