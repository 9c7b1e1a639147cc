package sqlsrc

import (
	"context"

	"ssmpq/internal/db/duck"
	"ssmpq/sqlsrc/internal/datafile"
)

// OpenPeople is OpenTable for a list of people, which may have no header. isPerson tells an ID in its first row from a
// column's name.
func OpenPeople(ctx context.Context, db *duck.DB, source string, format Format, isPerson func(cell string) bool) (*Table, error) {
	o, err := newOpening(db, format, datafile.People)
	if err != nil {
		return nil, err
	}
	o.SharedEncoding, o.IsPerson = true, isPerson
	return o.open(ctx, source)
}
