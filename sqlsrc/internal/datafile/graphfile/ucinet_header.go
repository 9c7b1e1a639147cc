package graphfile

import (
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/wording"
)

// dlHeader is what a DL file says before DATA:.
type dlHeader struct {
	rows, columns, matrices int
	layout                  dlLayout
	noDiagonal              bool

	rowLabels, columnLabels, matrixLabels []string
	rowsEmbedded, columnsEmbedded         bool // their labels stand among the data
}

type dlLayout int

const (
	fullMatrix dlLayout = iota
	upperHalf
	lowerHalf
	edgeList
	nodeList
	countedNodeList // each row gives a count of friends, in place of its own number
)

var dlLayouts = map[string]dlLayout{
	"fullmatrix": fullMatrix, "full": fullMatrix, "fm": fullMatrix,
	"upperhalf": upperHalf, "uh": upperHalf, "lowerhalf": lowerHalf, "lh": lowerHalf,
	"edgelist1": edgeList, "edgelist": edgeList, "el1": edgeList,
	"nodelist1": nodeList, "nodelist": nodeList, "nl1": nodeList, "nodelist1b": countedNodeList, "nl1b": countedNodeList,
}

// keyword takes the next word of the header, without its colon. Anything after the colon stays to be read.
func (u *ucinet) keyword() string {
	w := u.next("its header")
	before, after, _ := strings.Cut(w.text, ":")
	if after != "" {
		u.ahead = append([]word{{text: after}}, u.ahead...)
	} else if len(u.ahead) > 0 && u.ahead[0].keyword() == ":" {
		u.ahead = u.ahead[1:]
	}
	return strings.ToLower(before)
}

func (u *ucinet) readHeader() {
	if u.keyword() != "dl" {
		u.fail("a UCINET DL file begins with the word DL, and this does not: check that it is the right file")
	}
	u.matrices = 1
	for subject := ""; u.err == nil; {
		keyword := u.keyword()
		switch keyword {
		case "data":
			return
		case "n":
			u.rows = u.readCount(u.keyword())
			u.columns = u.rows
		case "nr":
			u.rows = u.readCount(u.keyword())
		case "nc":
			u.columns = u.readCount(u.keyword())
		case "nm":
			u.matrices = u.readCount(u.keyword())
		case "format":
			u.readLayout(u.keyword())
		case "diagonal", "diag", "present", "row", "column", "col", "matrix", "level": // they qualify the next word
		case "absent":
			u.noDiagonal = true
		case "labels", "label":
			u.readLabels(subject)
		case "embedded":
			u.rowsEmbedded, u.columnsEmbedded = true, true
		case "datafile":
			u.fail("its data are in another file (DATAFILE), which ssmpq does not follow: paste them here, under DATA:")
		default:
			u.fail("%s is not a word of a DL header: check that line, and that the labels are as many as the header counts", wording.Quote(keyword))
		}
		subject = keyword
	}
}

func (u *ucinet) readLayout(name string) {
	layout, known := dlLayouts[name]
	switch {
	case known:
		u.layout = layout
	case strings.HasSuffix(name, "2"):
		u.refuse(u.twoMode(fmt.Sprintf("its format is %s", wording.Label(name))))
	default:
		u.fail("ssmpq does not read the DL format %s: export it from UCINET as a full matrix, an edge list or a node list", wording.Label(name))
	}
}

// readLabels reads what follows LABELS, given the word before it.
func (u *ucinet) readLabels(subject string) {
	ofRows, ofColumns := subject != "column" && subject != "col", subject != "row"
	switch {
	case subject == "matrix" || subject == "level":
		u.matrixLabels = u.labelList(u.matrices)
	case strings.TrimSuffix(u.peek().keyword(), ":") == "embedded":
		u.keyword()
		u.rowsEmbedded, u.columnsEmbedded = u.rowsEmbedded || ofRows, u.columnsEmbedded || ofColumns
	case ofRows && ofColumns:
		u.rowLabels = u.labelList(u.rows)
		u.columnLabels = u.rowLabels
	case ofRows:
		u.rowLabels = u.labelList(u.rows)
	default:
		u.columnLabels = u.labelList(u.columns)
	}
}

var afterLabels = regexp.MustCompile(`^(data|labels):`)

func (u *ucinet) labelList(count int) (labels []string) {
	for len(labels) < count && u.err == nil {
		if afterLabels.MatchString(u.peek().keyword()) {
			u.fail("there are %s where the header counts %d: mend one or the other", wording.Count(len(labels), "label"), count)
		}
		labels = append(labels, u.next("its labels").text)
	}
	return labels
}
