// Package chart draws the report's figures as inline SVG, with gonum/plot.
//
// A figure is small enough to be read at a phone's width. Its legend is left to the page, where text can wrap.
// Series differ in shape as well as colour, so that they survive colour blindness and a grey printer.
package chart

import (
	"fmt"
	"html"
	"html/template"
	"image/color"
	"strings"

	"github.com/mattn/go-runewidth"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"ssmpq/internal/grid"
)

// A Figure is a drawing and its legend.
type Figure struct {
	SVG    template.HTML
	Legend []Key
}

// A Key is an entry of a legend.
type Key struct {
	Swatch template.HTML
	Name   string
}

const (
	chartWidth  vg.Length = 340
	chartHeight vg.Length = 220
	textSize    vg.Length = 11.5
)

// The hues are Okabe and Ito's, which readers with any common colour blindness can tell apart.
var (
	blue       = rgb(0x0072b2)
	vermillion = rgb(0xd55e00)
	green      = rgb(0x009e73)
	orange     = rgb(0xe69f00)
	purple     = rgb(0xcc79a7)
	sky        = rgb(0x56b4e9)
	ink        = rgb(0x1d2733)
	slate      = rgb(0x5b6673)
	mist       = rgb(0xe3e7ec)
	white      = rgb(0xffffff)
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

func faint(c color.NRGBA, alpha uint8) color.NRGBA {
	c.A = alpha
	return c
}

func textStyle(size vg.Length, c color.Color, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color: c, XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler,
		Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
	}
}

func stroke(c color.Color, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width, Dashes: dashes}
}

// label makes a user's text fit for a drawing. The page gives it whole elsewhere.
func label(s string, most int) string { return runewidth.Truncate(grid.Escape(s), max(2, most), "…") }

func newPlot(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.X.Label.Text, p.Y.Label.Text = label(xLabel, 52), label(yLabel, 34)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		for _, style := range []*text.Style{&axis.Label.TextStyle, &axis.Tick.Label} {
			*style = textStyle(textSize, slate, style.XAlign, style.YAlign)
		}
		axis.Label.TextStyle.Color = ink
		axis.Label.Padding, axis.Padding = 5, 0
		axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length = stroke(slate, 0.6), stroke(slate, 0.6), 3
	}
	p.Y.Width, p.Y.Tick.Color = 0, mist
	p.Add(&plotter.Grid{Horizontal: stroke(mist, 0.7)})
	return p
}

// A layer is a plot.Plotter made of a function, which is given the place of any data point.
type layer func(c draw.Canvas, at func(x, y float64) vg.Point)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	l(c, func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} })
}

func renderPlot(p *plot.Plot, height vg.Length, alt string) template.HTML {
	return render(chartWidth, height, alt, func(c draw.Canvas) { p.Draw(draw.Crop(c, 2, -8, 3, -8)) })
}

// render returns an svg element with alt as its text alternative; without one it is decoration.
// The result is safe HTML, because vgsvg escapes all text.
func render(width, height vg.Length, alt string, paint func(draw.Canvas)) template.HTML {
	canvas := vgsvg.New(width, height)
	paint(draw.New(canvas))
	var document strings.Builder
	_, _ = canvas.WriteTo(&document) // a strings.Builder cannot fail
	_, element, _ := strings.Cut(document.String(), "<svg")
	_, body, _ := strings.Cut(element, ">")
	role := `aria-hidden="true">`
	if alt != "" {
		role = `role="img"><title>` + html.EscapeString(grid.Escape(alt)) + `</title>`
	}
	return template.HTML(fmt.Sprintf(`<svg viewBox="0 0 %.0f %.0f" %s%s`, width, height, role, body))
}

func key(name string, paint func(c draw.Canvas, centre vg.Point)) Key {
	return Key{Name: name, Swatch: render(24, 16, "", func(c draw.Canvas) { paint(c, c.Center()) })}
}
