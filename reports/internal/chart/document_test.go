package chart

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestAFiguresFileIsXMLWithItsTextAsText(t *testing.T) {
	const name = `<b> & "Δ"`
	for _, figure := range []Figure{
		Lines{Series: []Series{{Name: name, Points: []Point{{}, {X: 1, Y: 2}}}}}.Draw(),
		Flow(Box{Title: "Randomised"}, [][]Box{{{Title: name, Lines: []string{"5 people"}}}}),
	} {
		var texts []string
		decoder := xml.NewDecoder(strings.NewReader(figure.Document("Title" + name)))
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			if text, isText := token.(xml.CharData); isText {
				texts = append(texts, string(text))
			}
		}
		if !slices.Contains(texts, name) || !slices.Contains(texts, "Title"+name) {
			t.Errorf("the texts are %q", texts)
		}
	}
}
