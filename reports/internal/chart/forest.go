package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An Estimate is a row of a forest plot.
type Estimate struct {
	Name             string
	Value, Low, High float64
	Key              bool // the row that the reader should look at first
}

// Forest plots estimates and their intervals against a line at zero.
type Forest struct {
	Alt, XLabel string
	Rows        []Estimate
}

// Draw draws the chart.
func (f Forest) Draw() Figure {
	p := newPlot(f.XLabel, "Term")
	var xs span
	xs.include(0)
	var names plot.ConstantTicks
	for i, row := range f.Rows {
		xs.include(row.Value, row.Low, row.High)
		names = append(names, plot.Tick{Value: -float64(i), Label: label(row.Name, 20) + " "})
	}
	xs.scale(&p.X, 3, "")
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.4-float64(len(f.Rows)), 0.6, names
	p.Y.Tick.Label.Color, p.Y.Tick.Color = ink, color.Transparent
	p.Add(layer(f.paint))
	return Figure{SVG: renderPlot(p, max(chartHeight, 58+26*vg.Length(len(f.Rows))), f.Alt)}
}

func (f Forest) paint(c draw.Canvas, at func(x, y float64) vg.Point) {
	zero := at(0, 0).X
	c.StrokeLine2(stroke(slate, 0.9, 3, 2), zero, c.Min.Y, zero, c.Max.Y)
	for i, row := range f.Rows {
		style, y := lookOf(0), -float64(i)
		if row.Key {
			style = lookOf(1)
		}
		if finite(row.Low) && finite(row.High) {
			c.StrokeLines(stroke(style.colour, 1.8), []vg.Point{at(row.Low, y), at(row.High, y)})
		}
		if finite(row.Value) {
			style.marker(c, at(row.Value, y), 2.6)
		}
	}
}
