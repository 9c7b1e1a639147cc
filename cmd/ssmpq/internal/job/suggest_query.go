package job

import (
	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/wording"
)

// suggestQuery says where a result is, and gives a query of it that can be pasted as it stands.
// It says nothing of a database in memory, which a later command could not open.
func suggestQuery(env *Env, db *duck.DB, where, from string) {
	if db.Path == duck.Memory {
		return
	}
	database := ""
	if db.Path != DefaultDB {
		database = " --db " + wording.ShellWord(db.Path)
	}
	env.Console.Say("%s Try:\n  ssmpq sql%s %s", where, database, wording.ShellWord("FROM "+from))
}

// tellTables is suggestQuery for a table in the store's schema.
func tellTables(env *Env, s *store.Store, where, table string) {
	suggestQuery(env, s.DB, where, column.IdentIfNeeded(s.Schema)+"."+table)
}
