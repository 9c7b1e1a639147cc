package ledger

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
)

// Contents sums up the rows of a table, in some of its columns, whatever their order.
type Contents struct {
	Table    string   `json:"table"`
	Columns  []string `json:"columns"`
	Rows     int64    `json:"rows"`
	Method   Method   `json:"method,omitempty"`
	Checksum string   `json:"checksum"`
	// Probe is the method's hash of some constants. Two checksums can be compared only if their probes agree.
	Probe string `json:"probe"`
	// Counted marks a table of release 0.1.0, of which only its counts can tell.
	Counted bool `json:"counted,omitempty"`
	// Unsure marks a table that may have been edited before this checksum was taken.
	Unsure bool `json:"unsure,omitempty"`
}

// Method is a way to sum up rows.
type Method string

// The methods.
const (
	// MD5 adds up a digest of each row's text, which is the same in every version of DuckDB.
	MD5 Method = "md5"
	// Hash adds up DuckDB's own hash of each row, which is many times quicker, but may change with its version.
	Hash Method = "hash"
	// XOR is how release 0.2.0 summed. hash takes in its last argument by XOR alone, so like changes to the last
	// column cancel in pairs, and its values can change places unseen.
	XOR Method = ""
)

// mostDigested is the most cells that MD5 sums: about a twentieth of a second's work.
const mostDigested = 200_000

// MethodFor chooses MD5 where it is quick, and where a value's text depends on no setting, such as the time zone.
func MethodFor(rows int64, columns []Column) Method {
	hasNoFixedText := func(c Column) bool { return strings.Contains(c.Type, "TIME ZONE") || column.IsNested(c.Type) }
	if rows*int64(len(columns)) > mostDigested || slices.ContainsFunc(columns, hasNoFixedText) {
		return Hash
	}
	return MD5
}

// Query is the SQL for the rows, checksum and probe of a table, given its full name. It leaves out when a plan was
// made, so that the same command always writes the same ledger.
func (c Contents) Query(fullName string) string {
	var values []string
	for _, name := range c.Columns {
		if name != "created_at" || c.Table != schema.Summary.Name && c.Method != XOR {
			values = append(values, column.Ident(name))
		}
	}
	hashed := "hash(" + strings.Join(append([]string{"0"}, values...), ", ") + ")"
	sum, probe := "bit_xor("+hashed+")", "hash(1, 2::BIGINT, 0.5::DOUBLE, true, NULL, 'a text of more than twelve bytes', 'short')"
	switch c.Method {
	case MD5:
		sum, probe = "sum("+digest(values...)+")", digest("1", "0.1::DOUBLE", "1e21::DOUBLE", "true", "NULL", "'Δ'")
	case Hash:
		sum = "sum(hash(" + hashed + "))" // the outer hash stirs the last column in
	}
	return fmt.Sprintf(`SELECT count(*) AS "rows", coalesce(%s, 0)::VARCHAR AS checksum, (%s)::VARCHAR AS probe FROM %s`,
		sum, probe, fullName)
}

// digest is 60 bits of the MD5 of some values, among which NULL differs from the empty text.
func digest(values ...string) string {
	texts := []string{"chr(31)", "''"}
	for _, value := range values {
		texts = append(texts, "coalesce('=' || ("+value+")::VARCHAR, '')")
	}
	return "('0x' || left(md5(concat_ws(" + strings.Join(texts, ", ") + ")), 15))::BIGINT"
}
