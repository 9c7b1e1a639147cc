package chart

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Point is a value with an optional interval. A Y of NaN leaves a gap.
type Point struct{ X, Y, Low, High float64 }

// A Series is a named run of points, in order of X.
type Series struct {
	Name   string
	Points []Point
}

// A Mark singles out one point.
type Mark struct {
	X, Y float64
	Text string
}

// Lines is a line chart.
type Lines struct {
	Alt, XLabel, YLabel string
	Series              []Series
	XNames              []string // when set, X counts these from 0
	FromZero            bool     // the Y axis includes 0
	Intervals           bool     // each point's Low to High is shaded
	Dashed              *float64 // a dashed line marks this value, which the Y axis includes
	FirstLook           int      // how many of the series' colours and shapes to skip
	Mark                *Mark
}

// mostMarkers is the longest series whose points are drawn one by one.
const mostMarkers = 25

// Draw draws the chart.
func (l Lines) Draw() Figure {
	p := newPlot(l.XLabel, l.YLabel)
	xs, ys := l.spans()
	xs.scale(&p.X, usualSteps, "")
	ys.scale(&p.Y, usualSteps, "")
	if l.XNames != nil {
		nameTicks(&p.X, l.XNames, wholeLabels(l.XNames))
	} else if xs.high > xs.low {
		margin := (xs.high - xs.low) / 30
		p.X.Min, p.X.Max = xs.low-margin, xs.high+margin
	}
	if l.Dashed != nil {
		p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
			height := at(0, *l.Dashed).Y
			c.StrokeLine2(stroke(slate, 0.9, 3, 2), c.Min.X, height, c.Max.X, height)
		}))
	}
	var figure Figure
	for i, series := range l.Series {
		style := lookOf(l.FirstLook + i)
		p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) { l.paint(c, at, series.Points, style) }))
		if series.Name != "" {
			figure.Legend = append(figure.Legend, key(series.Name, func(c draw.Canvas, centre vg.Point) {
				c.StrokeLine2(style.line(), c.Min.X, centre.Y, c.Max.X, centre.Y)
				style.marker(c, centre, 3)
			}))
		}
	}
	if l.Mark != nil {
		p.Add(layer(l.Mark.paint))
	}
	figure.SVG = renderPlot(p, chartHeight, l.Alt)
	return figure
}

func (l Lines) spans() (xs, ys span) {
	if l.FromZero {
		ys.include(0)
	}
	if l.Dashed != nil {
		ys.include(*l.Dashed)
	}
	if l.Mark != nil {
		xs.include(l.Mark.X)
		ys.include(l.Mark.Y)
	}
	for _, series := range l.Series {
		for _, point := range series.Points {
			xs.include(point.X)
			ys.include(point.Y)
			if l.Intervals {
				ys.include(point.Low, point.High)
			}
		}
	}
	return xs, ys
}

func (l Lines) paint(c draw.Canvas, at func(x, y float64) vg.Point, points []Point, style look) {
	for _, run := range unbrokenRuns(points) {
		var line, band []vg.Point
		for _, point := range run {
			line = append(line, at(point.X, point.Y))
			if l.Intervals && finite(point.Low) && finite(point.High) {
				band = append(append([]vg.Point{at(point.X, point.High)}, band...), at(point.X, point.Low))
			}
		}
		if len(band) == 2 {
			c.StrokeLines(stroke(faint(style.colour, 70), 6), band)
		} else {
			c.FillPolygon(faint(style.colour, 38), band)
		}
		c.StrokeLines(style.line(), line)
		if len(points) <= mostMarkers || len(run) == 1 {
			for _, point := range line {
				style.marker(c, point, 2.2)
			}
		}
	}
}

func unbrokenRuns(points []Point) (runs [][]Point) {
	start := 0
	for i := 0; i <= len(points); i++ {
		if i == len(points) || !finite(points[i].Y) {
			if i > start {
				runs = append(runs, points[start:i])
			}
			start = i + 1
		}
	}
	return runs
}

// paint labels the point on a side that a rising line leaves free.
func (m *Mark) paint(c draw.Canvas, at func(x, y float64) vg.Point) {
	point := at(m.X, m.Y)
	c.StrokeLine2(stroke(vermillion, 0.9, 2, 2), point.X, c.Min.Y, point.X, point.Y)
	disc(c, point, 4.5, vermillion, white)
	style := textStyle(textSize, ink, text.XRight, text.YBottom)
	width := style.Width(m.Text) + 8
	switch {
	case point.X-width > c.Min.X && point.Y+textSize < c.Max.Y:
		c.FillText(style, shifted(point, -6, 4), m.Text)
	case point.X+width < c.Max.X:
		style.XAlign = text.XLeft
		c.FillText(style, vg.Point{X: point.X + 7, Y: max(point.Y-textSize-7, c.Min.Y+3)}, m.Text)
	default:
		c.FillText(style, vg.Point{X: point.X - 6, Y: c.Min.Y + 4}, m.Text)
	}
}
