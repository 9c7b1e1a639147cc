package network

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Types is the SQL types of the labels in the results. Group and Wave are "" for a network without them.
type Types struct{ ID, Group, Wave string }

// Types gives those that the columns suggest. A text file's labels, or a roster's, may yet change them.
func (r *Reading) Types() Types {
	return Types{r.ids.Declared(), r.groups.Declared(), r.waves.Declared()}
}

// fitRoster falls back to text when the roster has an ID or group that the ties' type cannot hold.
func (r *Reading) fitRoster(n *Network) {
	n.IDType = r.typeThatHolds(n.ids, n.IDType, r.roster.ID)
	if r.grouped() {
		n.GroupType = r.typeThatHolds(n.groups, n.GroupType, r.roster.Group)
	}
	for i := range n.Waves {
		n.Waves[i].IDType, n.Waves[i].GroupType = n.IDType, n.GroupType
	}
}

func (r *Reading) typeThatHolds(d *intern.Dictionary, sqlType string, listed column.Column) string {
	if sqlType == listed.Type {
		return sqlType
	}
	outlier := firstOutlier(d, sqlType)
	if outlier == "" {
		return sqlType
	}
	r.Notices.Add(notice.Warning("roster-type", "The roster has %q, which does not fit the type %s in %s, so the results hold these labels as VARCHAR.",
		outlier, sqlType, r.source.Name))
	return "VARCHAR"
}

// RefuseOtherTypes is for a host that had to fix the results' types before it read a row.
func (n *Network) RefuseOtherTypes(fixed Types) error {
	for _, labels := range []struct {
		kind, own, fixed string
		*intern.Dictionary
	}{{"IDs", n.IDType, fixed.ID, n.ids}, {"groups", n.GroupType, fixed.Group, n.groups}} {
		if labels.own == labels.fixed {
			continue
		}
		if outlier := firstOutlier(labels.Dictionary, labels.fixed); outlier != "" {
			return notice.Errorf("the input has %s, which does not fit the type %s of the %s in %s: correct it, or cast those %[3]s to VARCHAR",
				wording.Quote(outlier), labels.fixed, labels.kind, n.Name)
		}
	}
	return nil
}

// firstOutlier is the first label that would not survive a cast to a type and back, or "".
func firstOutlier(d *intern.Dictionary, sqlType string) string {
	if sqlType == "VARCHAR" || sqlType == "BIGINT" && len(d.Texts) == 0 {
		return ""
	}
	holds := holder(sqlType)
	for rank := range d.Len() {
		if label := d.Text(rank); !holds(label) {
			return label
		}
	}
	return ""
}

// spellings has the form in which DuckDB prints some further types.
var spellings = map[string]string{
	"HUGEINT":  `0|-?[1-9]\d{0,37}`,
	"UHUGEINT": `0|[1-9]\d{0,37}`,
	"BOOLEAN":  `true|false`,
	"UUID":     `[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`,
}

// holder gives a test of whether a type can hold a label exactly. Of a type that it does not know, it says no.
func holder(sqlType string) func(label string) bool {
	signed := strings.TrimPrefix(sqlType, "U")
	bits := 8 << max(0, slices.Index([]string{"TINYINT", "SMALLINT", "INTEGER", "BIGINT"}, signed))
	switch {
	case column.IsInteger(sqlType) && signed == sqlType:
		return func(label string) bool {
			value, err := strconv.ParseInt(label, 10, bits)
			return err == nil && strconv.FormatInt(value, 10) == label
		}
	case column.IsInteger(signed):
		return func(label string) bool {
			value, err := strconv.ParseUint(label, 10, bits)
			return err == nil && strconv.FormatUint(value, 10) == label
		}
	case column.IsFloat(sqlType):
		return func(label string) bool {
			value, err := strconv.ParseFloat(label, map[string]int{"FLOAT": 32, "DOUBLE": 64}[sqlType])
			return err == nil && input.FloatText(value, sqlType) == label
		}
	case column.IsDecimal(sqlType):
		return decimalHolder(sqlType)
	case sqlType == "DATE" || sqlType == "TIMESTAMP":
		layout := map[string]string{"DATE": time.DateOnly, "TIMESTAMP": time.DateTime + ".999999"}[sqlType]
		return func(label string) bool {
			moment, err := time.Parse(layout, label)
			return err == nil && moment.Format(layout) == label
		}
	}
	return regexp.MustCompile(`^(` + spellings[sqlType] + `)$`).MatchString
}

var decimalSpelling = regexp.MustCompile(`^-?(?:0|([1-9]\d*))(?:\.(\d+))?$`)

func decimalHolder(sqlType string) func(label string) bool {
	first, second, _ := strings.Cut(strings.Trim(sqlType, "DECIMAL()"), ",")
	width, _ := strconv.Atoi(first)
	scale, _ := strconv.Atoi(strings.TrimSpace(second))
	return func(label string) bool {
		parts := decimalSpelling.FindStringSubmatch(label)
		return parts != nil && len(parts[1]) <= width-scale && (parts[2] == "" || len(parts[2]) == scale && strings.Trim(parts[2], "0") != "")
	}
}
