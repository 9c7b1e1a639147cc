package graphfile

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// token gives nil at the end of the document.
func (r *graphML) token() (xml.Token, error) {
	token, err := r.decoder.Token()
	var syntax *xml.SyntaxError
	switch {
	case errors.Is(err, io.EOF):
		return nil, nil
	case errors.As(err, &syntax):
		return nil, r.failAt(syntax.Line, "%s", explainSyntax(syntax.Msg))
	case err != nil:
		return nil, fmt.Errorf("cannot read the XML of %s: %w", r.Name, err)
	}
	switch token.(type) {
	case xml.StartElement:
		r.depth++
	case xml.EndElement:
		r.depth--
	}
	if r.depth > MaxDepth {
		return nil, r.fail("its elements are nested deeper than the limit of %d: export the graph again", MaxDepth)
	}
	return token, nil
}

var badEncoding = notice.Textf("the text is not in the encoding that it was taken to have: name the right one with {{encoding}}")

func explainSyntax(message string) notice.Text {
	switch {
	case strings.Contains(message, "unexpected EOF"):
		return notice.Textf("the file ends before its graph does, so it has been cut short: copy it again")
	case strings.Contains(message, "invalid UTF-8"):
		return badEncoding
	case strings.Contains(message, "entity"):
		return notice.Textf("it has an entity, which ssmpq does not expand, or a bare &: write the text itself, with &amp; for &")
	}
	return notice.Textf("the XML is damaged (%s): export the graph again", wording.Quote(message))
}

// children visits each child of the open element, and passes over whatever a visit leaves of it.
func (r *graphML) children(visit func(xml.StartElement) error) error {
	return r.content(visit, nil)
}

// content is children, and also gathers the element's own text.
func (r *graphML) content(visit func(xml.StartElement) error, text *strings.Builder) error {
	for depth := r.depth; r.depth >= depth; {
		token, err := r.token()
		if token == nil {
			return err
		}
		if characters, is := token.(xml.CharData); is && text != nil && r.depth == depth {
			text.Write(characters)
		}
		if start, is := token.(xml.StartElement); is && visit != nil && r.depth == depth+1 {
			if err := visit(start); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *graphML) text() (string, error) {
	var text strings.Builder
	err := r.content(nil, &text)
	return text.String(), cmp.Or(err, r.checkDecoded(text.String()))
}

func (r *graphML) checkDecoded(text string) error {
	if strings.ContainsRune(text, utf8.RuneError) {
		return r.fail("%s", badEncoding)
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return label.Tidy(a.Value)
		}
	}
	return ""
}
