package sharing

import (
	"context"
	"crypto/rand"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/reports/internal/stored"
)

// keys are temporary tables of the new numbers. They go with the connection, and are kept nowhere.
type keys struct {
	People  duck.TableName // person, number
	Groups  duck.TableName // name (of a column), value, number
	Columns []string       // those that have rows in Groups
}

// drawKeys orders people and groups by a digest with a secret, since DuckDB's own random numbers can be foreseen.
func drawKeys(ctx context.Context, from *store.Store, study *stored.Study, columns []string) (keys, error) {
	k := keys{People: duck.Temp(from.DB.TempName("people")), Groups: duck.Temp(from.DB.TempName("groups")), Columns: columns}
	statements, err := from.Render("report/keys.sql", struct {
		keys
		Person, Secret string
	}{k, study.Person, rand.Text()})
	if err != nil {
		return k, err
	}
	return k, from.DB.Exec(ctx, statements)
}
