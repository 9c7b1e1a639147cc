package sqlsrc

import (
	"context"
	"database/sql"
	"errors"

	"ssmpq/internal/column"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
	"ssmpq/queries"
)

// splitLists parts the cells that name several friends at once, such as "Ann, Bob" or "[2, 3]".
func (t *tieTable) splitLists(ctx context.Context, own, named string) (string, error) {
	parted, err := duck.List[bool](ctx, t.db, "SELECT true FROM "+t.SQL+" WHERE regexp_matches(array_to_string("+named+`, ''), '[\n;|, ]') LIMIT 1`)
	if err != nil || len(parted) == 0 {
		return named, unreadable(ctx, t.Name, err)
	}
	query, err := queries.Render("source/list_separator.sql", struct{ Table, Own, Named string }{t.SQL, own, named})
	if err != nil {
		return "", err
	}
	var separator, example string
	if err := t.db.QueryRow(ctx, query).Scan(&separator, &example); errors.Is(err, sql.ErrNoRows) {
		return named, nil
	} else if err != nil {
		return "", unreadable(ctx, t.Name, err)
	}
	t.warn("%s has cells such as %s, which were read as lists of friends.", t.Name, wording.Quote(example))
	parts := "flatten(list_transform(" + named + ", lambda cell: coalesce(string_split(cell, " + column.Literal(separator) + "), [])))"
	return "list_transform(" + parts + `, lambda part: nullif(trim(part, ' []''"'), ''))`, nil
}
