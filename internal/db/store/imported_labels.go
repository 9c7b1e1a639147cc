package store

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema/ledger"
)

// signedLabels is the comment of a table of value labels, with the checksum by which an edit is noticed.
func signedLabels(ctx context.Context, db *duck.DB, table duck.TableName) (string, error) {
	columns, err := db.Describe(ctx, table.String())
	if err != nil {
		return "", err
	}
	sum := ledger.Contents{Method: ledger.MD5}
	for _, c := range columns {
		sum.Columns = append(sum.Columns, c.Name)
	}
	err = db.QueryRow(ctx, sum.Query(table.String())).Scan(&sum.Rows, &sum.Checksum, &sum.Probe)
	return fmt.Sprintf("%s Checksum %d-%s.", labelsComment, sum.Rows, sum.Checksum), err
}

// clearLabels makes room for a new import's labels. It drops the earlier ones only if they are as they were stored, and
// their table is gone. Otherwise they follow their table to its new name, or are set aside.
func (m Imported) clearLabels(ctx context.Context, db *duck.DB, comment string) error {
	labels := LabelsTable(m.TableName)
	renamed, err := duck.List[string](ctx, db, `SELECT table_name FROM duckdb_tables()
		WHERE database_name = ? AND lower(schema_name) = lower(?) AND ends_with(lower(comment), lower(?)) ORDER BY ALL`,
		m.Catalog, m.Schema, hasLabels+labels.Name+".")
	if err != nil {
		return err
	}
	now, err := signedLabels(ctx, db, labels)
	if err != nil {
		return err
	}
	if now == comment && renamed == nil {
		return db.Exec(ctx, "DROP TABLE "+labels.String())
	}
	kept, owner := labels, m.TableName
	kept.Name += "_edited"
	if renamed != nil {
		owner.Name = renamed[0]
		kept = LabelsTable(owner)
	}
	if kept, err = freeName(ctx, db, kept); err != nil {
		return err
	}
	statements := "ALTER TABLE " + labels.String() + " RENAME TO " + column.Ident(kept.Name)
	if renamed != nil {
		described, err := occupantOf(ctx, db, owner)
		if err != nil {
			return err
		}
		origin, _, _ := strings.Cut(described.comment, hasLabels)
		statements += fmt.Sprintf("; COMMENT ON TABLE %s IS %s", owner, column.Literal(origin+hasLabels+kept.Name+"."))
	}
	if err := db.Exec(ctx, statements); err != nil {
		return fmt.Errorf("the earlier %s cannot be set aside (%s), so nothing was changed: rename it", labels.Name, duck.Cause(err))
	}
	if m.Notices != nil {
		m.Notices.Add(notice.Note("labels-kept", "The earlier value labels may be yours or another table's, so they are kept as %s.", kept.Name))
	}
	return nil
}

// freeName adds a number to a name that is taken.
func freeName(ctx context.Context, db *duck.DB, wanted duck.TableName) (duck.TableName, error) {
	name := wanted
	for n := 2; ; n++ {
		if found, err := occupantOf(ctx, db, name); err != nil || found.kind == "" {
			return name, err
		}
		name.Name = fmt.Sprintf("%s_%d", wanted.Name, n)
	}
}
