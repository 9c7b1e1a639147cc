package plan

import (
	"slices"
	"strconv"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Staff is the named professionals. The solver numbers them from 1, in the order of their IDs.
type Staff struct {
	IDs     network.Labels
	Members []solver.Professional
}

func newStaff(rows *network.Staff) (*Staff, error) {
	if len(rows.Posts) == 0 {
		return nil, notice.Errorf("{{staff}} has no rows: give it one for each professional")
	}
	ids := make([]string, len(rows.Posts))
	for i, post := range rows.Posts {
		ids[i] = post.Professional
	}
	labels, ranks := network.NewLabels(rows.IDs, ids)
	if at := slices.Index(ranks, -1); at >= 0 {
		return nil, notice.Errorf("row %d of {{staff}} has no professional_id: fill it in, or remove the row", at+1)
	}
	s := &Staff{IDs: labels, Members: make([]solver.Professional, labels.Len())}
	seen := make([]bool, labels.Len())
	for i, post := range rows.Posts {
		member, name := &s.Members[ranks[i]], s.Name(int(ranks[i])+1)
		capacity, ok := readCapacity(post.Capacity)
		if !ok {
			return nil, notice.Errorf("{{staff}} gives %s a capacity of %s: give a whole number of links, 0 or more, or "+
				"leave it blank for no limit",
				name, wording.Quote(post.Capacity))
		}
		if seen[ranks[i]] && member.Capacity != capacity {
			return nil, notice.Errorf("{{staff}} gives %s two capacities, %s and %s: a capacity covers all of someone's "+
				"posts, so give each row the same",
				name, describeCapacity(min(capacity, member.Capacity)), describeCapacity(max(capacity, member.Capacity)))
		}
		member.Capacity, seen[ranks[i]] = capacity, true
	}
	return s, nil
}

func readCapacity(cell string) (links int, ok bool) {
	if (label.Missing{}).Has(cell) {
		return solver.NoLimit, true
	}
	digits, isWhole := label.Whole(label.Tidy(cell))
	value, err := strconv.ParseFloat(digits, 64)
	return int(min(value, solver.NoLimit)), isWhole && err == nil && value >= 0
}

func describeCapacity(links int) string {
	if links == solver.NoLimit {
		return "no limit"
	}
	return wording.Number(links)
}

// id is a professional's ID, as text. Without named staff, s is nil and an ID is a number.
func (s *Staff) id(professional int) string {
	if s == nil {
		return strconv.Itoa(professional)
	}
	return s.IDs.Text(professional - 1)
}

// Name is how a message calls a professional.
func (s *Staff) Name(professional int) string {
	id := s.id(professional)
	if label.IsDigits(id) {
		return "professional " + id
	}
	return wording.Label(id)
}

// find returns the number of the professional whom an ID spells.
func (s *Staff) find(id string) (professional int, found bool) {
	if s == nil {
		digits, _ := label.Whole(label.Tidy(id))
		number, err := strconv.Atoi(digits)
		return number, err == nil && number >= 1
	}
	rank, found := network.FindLabel(s.IDs.Dictionary, id)
	return rank + 1, found
}

// column is professional_id, in the type that it has in --staff.
func (s *Staff) column(professional func(row int) int) column.Series {
	if s == nil {
		return count("professional_id", professional)
	}
	return s.IDs.Column("professional_id", func(row int) int32 { return int32(professional(row) - 1) })
}
