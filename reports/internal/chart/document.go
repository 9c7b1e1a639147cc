package chart

import (
	"fmt"
	"html"
	"html/template"
	"strings"

	"github.com/mattn/go-runewidth"
)

// Document is the figure as an SVG file of its own, with a title and its legend above it.
func (f Figure) Document(title string) string {
	const margin, line, lettersInTitle = 10, 18, 52
	var width, height int
	_, _ = fmt.Sscanf(string(f.SVG), `<svg viewBox="0 0 %d %d"`, &width, &height) // as render wrote it
	var body strings.Builder
	top := margin
	text := func(left int, attributes, words string) {
		fmt.Fprintf(&body, `<text x="%d" y="%d" %s>%s</text>`, left, top+12, attributes, html.EscapeString(words))
		top += line
	}
	place := func(svg template.HTML, width, height int) {
		fmt.Fprintf(&body, `<svg x="%d" y="%d" width="%d" height="%d" overflow="visible"%s`, margin, top, width, height, svg[len("<svg"):])
	}
	for _, words := range wrap(label(title, 4*lettersInTitle), lettersInTitle*width/int(chartWidth)) {
		text(margin, `font-size="12" font-weight="bold"`, words)
	}
	for _, key := range f.Legend {
		place(key.Swatch, 24, 16)
		text(margin+28, `font-size="11"`, label(key.Name, lettersInTitle))
	}
	place(f.SVG, width, height)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]dpt" height="%[2]dpt">`+
		`<style>text { font-family: "Liberation Sans", Arial, Helvetica, sans-serif !important }</style>`+
		`<rect width="100%%" height="100%%" fill="#fff"/>%s</svg>`+"\n", width+2*margin, top+height+margin, &body)
}

// wrap breaks text between words, into lines of about so many letters.
func wrap(text string, letters int) (lines []string) {
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && runewidth.StringWidth(lines[last]+" "+word) <= letters {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
