package graphfile

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// pajek reads a network (.net) or a project (.paj): sections that each open with a line such as *Arcs.
type pajek struct {
	words
	*pajekNetwork // the one that is being read
	networks      []*pajekNetwork
	vectors       []vector
	title         string // of the last *Network
	counted       int    // the people of all the networks
}

// pajekNetwork is what follows one *Vertices line.
type pajekNetwork struct {
	tieList
	name          string
	people        int
	labels        map[int]string
	relationNames map[string]string // by number
	hasTies       bool              // a section of them, even an empty one
}

// Pajek reads vertices, arcs, edges, their lists and a matrix. Partitions and vectors are attributes of people,
// and a project's networks of the same people are relations.
func Pajek(source Source, lines Lines) (*Graph, error) {
	p := &pajek{words: words{Source: source, lines: lines, separators: " \t", comment: "%", isInTitle: true}}
	for p.more() {
		p.readSection(p.rest())
	}
	if p.pajekNetwork == nil || !p.hasTies {
		p.refuse(fmt.Errorf("%s ends before any *Arcs, *Edges or *Matrix, so it is cut short, or is not a Pajek network: check the file", source.Name))
	}
	if p.err != nil {
		return nil, p.err
	}
	network, err := p.chosenNetwork()
	if err != nil {
		return nil, err
	}
	network.addVectors(p.vectors)
	return network.finish(source)
}

var pajekOpening = regexp.MustCompile(`^\*\pL`)

func (p *pajek) inSection() bool { return p.more() && !strings.HasPrefix(p.peek().keyword(), "*") }

func (p *pajek) eachLine(read func(line []word)) {
	for p.inSection() {
		read(p.rest())
	}
}

func (p *pajek) readSection(heading []word) {
	name, relation, _ := strings.Cut(heading[0].keyword(), ":")
	arguments := heading[1:]
	if relation != "" {
		arguments = slices.Insert(arguments, 0, word{text: ":" + relation})
	}
	switch name {
	case "*network":
		p.title = titleOf(heading[1:])
		p.eachLine(func([]word) {})
	case "*description", "*cluster", "*hierarchy":
		p.eachLine(func([]word) {})
	case "*vertices":
		p.readVertices(arguments)
	case "*arcs", "*edges":
		p.startTies(arguments)
		p.eachLine(func(line []word) { p.readTie(line, name == "*edges") })
	case "*arcslist", "*edgeslist":
		p.startTies(arguments)
		p.eachLine(func(line []word) { p.readList(line, name == "*edgeslist") })
	case "*matrix":
		p.startTies(arguments)
		p.readMatrix()
	case "*partition", "*vector", "*permutation":
		p.readVector(name[1:], titleOf(heading[1:]))
	case "*events":
		p.fail("it lists time events, which ssmpq does not read: save the network of each time in a file of its own")
	default:
		p.fail("%s does not open a section that ssmpq reads, such as *Vertices, *Arcs or *Edges: check that line", wording.Quote(heading[0].text))
	}
}

// readVertices starts a network.
func (p *pajek) readVertices(arguments []word) {
	name := cmp.Or(p.title, "network"+strconv.Itoa(len(p.networks)+1))
	p.pajekNetwork = &pajekNetwork{tieList: newTieList(), name: name, labels: map[int]string{}, relationNames: map[string]string{}}
	p.networks, p.title = append(p.networks, p.pajekNetwork), ""
	if len(arguments) == 0 {
		p.fail("*Vertices does not say how many there are: add the count")
		return
	}
	if len(arguments) > 1 && label.IsDigits(arguments[1].text) && arguments[1].text != "0" {
		p.NoTies = p.twoMode("its *Vertices line has two counts")
	}
	p.people = p.readCount(arguments[0].text)
	p.counted += p.people
	p.readCount(strconv.Itoa(p.counted)) // the limit is for the whole file
	p.eachLine(p.readVertex)
}

var characterReference = regexp.MustCompile(`&#\d+;`)

// readVertex reads a number, a label, coordinates, a shape, and pairs of a name and a value. All but the first may be left out.
func (p *pajek) readVertex(line []word) {
	place := int(p.place(line[0].text, p.people))
	if _, twice := p.labels[place]; twice {
		p.fail("the vertex %s is listed twice: give each person their own number", wording.Quote(line[0].text))
	}
	p.labels[place] = ""
	if len(line) == 1 {
		return
	}
	name := strings.ReplaceAll(line[1].text, `\"`, `"`)
	p.labels[place] = characterReference.ReplaceAllStringFunc(name, html.UnescapeString)
	rest := line[2:]
	p.refuseTimes(rest)
	for len(rest) > 0 && isNumber(rest[0]) {
		rest = rest[1:]
	}
	readPairs(rest[len(rest)%2:], &p.OfPeople, place)
}

func isNumber(w word) bool {
	_, is := label.Number(w.text)
	return is && !w.quoted
}

func readPairs(pairs []word, attributes *Attributes, row int) {
	for ; len(pairs) >= 2; pairs = pairs[2:] {
		attributes.findOrAdd(pairs[0].text).set(row, pairs[1].text)
	}
}

var timeInterval = regexp.MustCompile(`^\[[\d*]`)

// refuseTimes refuses an interval such as [1-3], since merging the times would give a network that never was.
func (p *pajek) refuseTimes(rest []word) {
	if slices.ContainsFunc(rest, func(w word) bool { return timeInterval.MatchString(w.keyword()) }) {
		p.fail("it is a temporal network, which ssmpq does not read: in Pajek, generate it in time, and save each time in a file of its own")
	}
}

// startTies reads what may follow *Arcs: a relation's number and name, as in :2 "dislikes".
func (p *pajek) startTies(arguments []word) {
	if p.pajekNetwork == nil {
		p.fail("ties come before *Vertices has counted the people: add that line")
		return
	}
	p.hasTies, p.relation = true, cmp.Or(p.relationNames["1"], "1")
	if len(arguments) == 0 || !strings.HasPrefix(arguments[0].text, ":") {
		return
	}
	number := arguments[0].text[1:]
	if number == "" && len(arguments) > 1 {
		number, arguments = arguments[1].text, arguments[1:]
	}
	if len(arguments) > 1 {
		p.relationNames[number] = arguments[1].text
	}
	p.relation = cmp.Or(p.relationNames[number], number)
	p.declare(p.relation)
}

func (p *pajek) readTie(line []word, mutual bool) {
	if number, own := strings.CutSuffix(line[0].text, ":"); own { // a line may name its own relation
		defer func(outer string) { p.relation = outer }(p.relation)
		p.relation, line = cmp.Or(p.relationNames[number], number), line[1:]
	}
	if len(line) < 2 {
		p.fail("a tie needs two people, so the file may be cut short: mend that line, or copy the file again")
		return
	}
	weight, rest := "1", line[2:]
	p.refuseTimes(rest)
	if len(rest) > 0 && isNumber(rest[0]) {
		weight, rest = rest[0].text, rest[1:]
	}
	p.add(Tie{p.place(line[0].text, p.people), p.place(line[1].text, p.people), mutual}, weight)
	readPairs(rest, &p.OfTies, len(p.Ties)-1)
}

func (p *pajek) readList(line []word, mutual bool) {
	from := p.place(line[0].text, p.people)
	for _, friend := range line[1:] {
		number, weight := friend.text, "1"
		if unsigned, negative := strings.CutPrefix(number, "-"); negative {
			number, weight = unsigned, "-1"
		}
		p.add(Tie{from, p.place(number, p.people), mutual}, weight)
	}
}

func (p *pajek) readMatrix() {
	if p.err == nil {
		p.refuse(p.NoTies) // whose matrix is not square
	}
	for cell := 0; p.err == nil && cell < p.people*p.people; cell++ {
		p.addCell(Tie{From: int32(cell / p.people), To: int32(cell % p.people)}, p.cell(p.next("a matrix").text))
	}
	if p.inSection() {
		p.fail("the matrix has more cells than %d people need: check the count after *Vertices", p.people)
	}
}
