package job

import (
	"context"
	"errors"
	"fmt"

	"ssmpq/cmd/ssmpq/internal/shell"
)

// Tables lists what the database holds or, given a name, describes one table, view or function.
func Tables(ctx context.Context, env *Env, name string) (err error) {
	if env.DB == "" && isMissing(DefaultDB) {
		return fmt.Errorf("there is no database %s here: run ssmpq solve first, or name a database with --db", DefaultDB)
	}
	db, err := env.open(ctx, "", true)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	if err := addFunctions(ctx, db); err != nil {
		return err
	}
	return shell.PrintCatalog(ctx, db, env.Console, env.Schema, name)
}
