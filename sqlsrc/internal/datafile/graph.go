package datafile

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	utf "golang.org/x/text/encoding/unicode"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/expansion"
	"ssmpq/sqlsrc/internal/datafile/graphfile"
)

// graphInput is an open file of the kind Graph.
type graphInput struct {
	graphfile.Source
	ctx     context.Context
	file    *File
	bytes   io.Reader
	options Options
}

// graphReader decodes a file's text for one of graphfile's readers.
type graphReader func(graphInput) (*graphfile.Graph, error)

// ReadGraph reads a file of the kind Graph. The options' part names one network of several.
func ReadGraph(ctx context.Context, file *File, o Options, missing label.Missing) (*graphfile.Graph, error) {
	size, err := file.size()
	if err != nil {
		return nil, file.unreadable(err)
	}
	in, err := file.open()
	if err != nil {
		return nil, file.unreadable(err)
	}
	defer in.Close()
	if o.Part != "" && !file.hasNetworks {
		return nil, fmt.Errorf("%s has no table %s: it has #nodes and #edges", file.Name, wording.Quote(o.Part))
	}
	source := graphfile.Source{Name: file.Name, Size: size, Missing: missing, Network: o.Part}
	g, err := file.graph(graphInput{source, ctx, file, expansion.Reader(in, expansion.Limit(size)), o})
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, expansion.Err):
		return nil, fmt.Errorf("%s %w", file.Name, expansion.Err)
	case err != nil:
		return nil, err
	}
	g.Notices = ofFile(file.Name, g.Notices)
	return g, nil
}

func fromLines(read func(graphfile.Source, graphfile.Lines) (*graphfile.Graph, error)) graphReader {
	return func(in graphInput) (*graphfile.Graph, error) {
		lines, err := newLines(in.ctx, in.file, in.bytes, in.options)
		if err != nil {
			return nil, err
		}
		g, err := read(in.Source, lines.next)
		if err == nil {
			g.Notices.Add(lines.decoder.notices()...)
		}
		return g, err
	}
}

func fromXML(read func(graphfile.Source, io.Reader) (*graphfile.Graph, error)) graphReader {
	return func(in graphInput) (*graphfile.Graph, error) {
		examined := int64(1 << 20)
		if !in.file.Gzipped {
			examined = min(examined, in.Size)
		}
		buffered := bufio.NewReaderSize(in, int(examined))
		head, err := buffered.Peek(buffered.Size())
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		c := &charset{options: in.options}
		chosen, err := c.ofXML(string(head))
		if err != nil {
			return nil, fmt.Errorf("%s %w", in.Name, err)
		}
		var text io.Reader = buffered
		if chosen != utf.UTF8 {
			text = chosen.NewDecoder().Reader(buffered)
		}
		g, err := read(in.Source, text)
		if err == nil {
			g.Notices.Add(c.notices...)
		}
		return g, err
	}
}

// Read can be interrupted.
func (in graphInput) Read(p []byte) (int, error) {
	n, err := in.bytes.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = in.file.unreadable(err)
	}
	return n, cmp.Or(in.ctx.Err(), err)
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// ofXML tests the encoding that a document declares against the text near its start.
func (c *charset) ofXML(head string) (encoding.Encoding, error) {
	if marked := markedEncoding(head[:min(len(head), headBytes)]); marked != nil {
		return marked, nil
	}
	declared := ""
	if found := xmlEncoding.FindStringSubmatch(head); found != nil && !strings.HasPrefix(strings.ToLower(found[1]), "utf-16") {
		declared = found[1]
	}
	var examples []string
	for text := range strings.FieldsFuncSeq(head, func(r rune) bool { return r == '<' || r == '>' || r == '"' }) {
		if !isASCII(text) {
			examples = append(examples, text)
		}
	}
	if len(examples) > 0 {
		err := c.choose(declared, examples)
		return c.encoding, err
	}
	given, err := lookupEncoding(c.options.Encoding)
	return cmp.Or(given, declaredEncoding(declared), utf.UTF8), err
}
