package chart

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Bars is a chart of grouped bars, which may hang below zero.
type Bars struct {
	Alt, XLabel, YLabel string
	Groups              []Group
	Series              []string    // in order, and shaded from light to dark
	Values              [][]float64 // by group and then series; NaN is hidden, and drawn as a dagger
	Decimals            int
	Suffix              string // such as %
}

// A Group names some bars that stand together. Neighbours that are Within the same name share it, on a second line.
type Group struct{ Name, Within string }

// Add appends a group, with a value for each series.
func (b *Bars) Add(group Group, values ...float64) {
	if group.Name == "" {
		group = Group{Name: group.Within}
	}
	b.Groups, b.Values = append(b.Groups, group), append(b.Values, values)
}

// mostLabelledBars is how many bars have room for their values.
const mostLabelledBars = 12

// Draw draws the chart.
func (b Bars) Draw() Figure {
	p := newPlot(b.XLabel, b.YLabel)
	var ys span
	ys.include(0)
	for _, group := range b.Values {
		ys.include(group...)
	}
	room := (ys.high - ys.low) / 9 // for the values at the ends of the bars
	if ys.low < 0 {
		ys.low -= room
	}
	ys.high += room
	ys.scale(&p.Y, usualSteps, b.Suffix)
	b.nameGroups(&p.X)
	p.X.Tick.Color = color.Transparent
	p.Add(layer(b.paint))
	figure := Figure{SVG: renderPlot(p, chartHeight, b.Alt)}
	for i, name := range b.Series {
		if name != "" {
			figure.Legend = append(figure.Legend, key(name, func(c draw.Canvas, centre vg.Point) {
				c.FillPolygon(b.shade(i), rectangle(shifted(centre, -8, -6), shifted(centre, 8, 6)))
			}))
		}
	}
	return figure
}

func (b Bars) nameGroups(axis *plot.Axis) {
	names := make([]string, len(b.Groups))
	for i, group := range b.Groups {
		names[i] = group.Name
	}
	ticks := nameTicks(axis, names, labelsAcross)
	for start, end := 0, 0; start < len(b.Groups) && b.Groups[start].Within != ""; start = end {
		for end < len(b.Groups) && b.Groups[end].Within == b.Groups[start].Within {
			end++
		}
		room := lettersAcross * (end - start) / len(b.Groups)
		ticks = append(ticks, plot.Tick{Value: float64(start+end-1) / 2, Label: "\n" + label(b.Groups[start].Within, room)})
	}
	axis.Tick.Marker = ticks
}

func (b Bars) shade(series int) color.NRGBA {
	if len(b.Series) == 1 {
		return blue
	}
	light, dark := rgb(0xa6cfea), rgb(0x00568a)
	mix := func(from, to uint8) uint8 { return uint8(int(from) + (int(to)-int(from))*series/(len(b.Series)-1)) }
	return color.NRGBA{R: mix(light.R, dark.R), G: mix(light.G, dark.G), B: mix(light.B, dark.B), A: 255}
}

func (b Bars) paint(c draw.Canvas, at func(x, y float64) vg.Point) {
	width := min(0.8/float64(len(b.Series)), 0.16*float64(len(b.Groups)))
	above := textStyle(textSize-1, ink, text.XCenter, text.YBottom)
	below := textStyle(textSize-1, ink, text.XCenter, text.YTop)
	for g, values := range b.Values {
		for s, value := range values {
			x := float64(g) + width*(float64(s)-float64(len(values)-1)/2)
			if !finite(value) {
				c.FillText(above, shifted(at(x, 0), 0, 2), "†")
				continue
			}
			c.FillPolygon(b.shade(s), rectangle(at(x-0.47*width, 0), at(x+0.47*width, value)))
			if len(b.Groups)*len(b.Series) > mostLabelledBars {
				continue
			}
			words := trueMinus(fmt.Sprintf("%.*f%s", b.Decimals, value, b.Suffix))
			if value < 0 {
				c.FillText(below, shifted(at(x, value), 0, -2), words)
			} else {
				c.FillText(above, shifted(at(x, value), 0, 2), words)
			}
		}
	}
	zero := at(0, 0).Y
	c.StrokeLine2(stroke(slate, 0.6), c.Min.X, zero, c.Max.X, zero)
}
