package chart

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Box is a stage in the flow of people through a trial.
type Box struct {
	Title string
	Lines []string
}

// Flow draws a box across the top and, under it, a column of boxes for each arm.
func Flow(top Box, arms [][]Box) Figure {
	const column, gap, line vg.Length = 230, 16, 15
	heights := []vg.Length{line * vg.Length(len(top.Lines)+2)}
	total := heights[0]
	for stage := range arms[0] {
		lines := 0
		for _, boxes := range arms {
			lines = max(lines, len(boxes[stage].Lines))
		}
		heights = append(heights, line*vg.Length(lines+2))
		total += gap + heights[stage+1]
	}
	width := vg.Length(len(arms))*(column+gap) - gap
	paint := func(c draw.Canvas, b Box, left, right, high, low vg.Length) {
		corners := rectangle(vg.Point{X: left, Y: low}, vg.Point{X: right, Y: high})
		c.StrokeLines(stroke(slate, 0.8), append(corners, corners[0]))
		for i, words := range append([]string{b.Title}, b.Lines...) {
			style := textStyle(textSize-1, slate, text.XCenter, text.YCenter)
			if i == 0 {
				style = textStyle(textSize, ink, text.XCenter, text.YCenter)
			}
			c.FillText(style, vg.Point{X: (left + right) / 2, Y: high - line*vg.Length(i+1)}, label(words, 46))
		}
	}
	return Figure{SVG: render(width, total, "The flow of people through the trial.", func(c draw.Canvas) {
		paint(c, top, 0, width, total, total-heights[0])
		for i, boxes := range arms {
			left, high := vg.Length(i)*(column+gap), total-heights[0]
			for stage, b := range boxes {
				c.StrokeLine2(stroke(slate, 0.8), left+column/2, high, left+column/2, high-gap)
				paint(c, b, left, left+column, high-gap, high-gap-heights[stage+1])
				high -= gap + heights[stage+1]
			}
		}
	})}
}
