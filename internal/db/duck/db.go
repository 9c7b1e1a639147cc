// Package duck is ssmpq's one connection to the embedded DuckDB: opening files safely, running
// statements, and moving whole vectors in and out.
package duck

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"runtime/debug"
	"strconv"

	bindings "github.com/duckdb/duckdb-go-bindings"
	"github.com/duckdb/duckdb-go/v2"

	"ssmpq/internal/column"
)

// Memory is the path of a database that is never saved.
const Memory = ":memory:"

// Options say which database to open, and how.
type Options struct {
	Path        string // a file, made if missing; "" or Memory for none
	Schema      string // where results go, so that the catalog can be given another name
	ReadOnly    bool
	Threads     int   // 0 for all cores
	MemoryLimit int64 // in bytes; 0 for DuckDB's default
}

// DB is one connection, on which temporary objects last until Close. One goroutine uses it at a time.
type DB struct {
	Path    string // as the user gave it
	Catalog string // the database's name in SQL
	Created bool   // the file did not exist before; Close removes it if it is still empty

	pool     *sql.DB
	conn     *sql.Conn
	raw      bindings.Connection
	running  statementContext
	attached []attachment
	names    int
	stored   bool // a Transaction was committed, so Close need not look whether the file is empty
}

// Open starts DuckDB and makes the file its default database.
func Open(ctx context.Context, o Options) (*DB, error) {
	// The file is attached afterwards: the driver would take ? and % in its name for URL syntax.
	connector, err := duckdb.NewConnector("?"+o.settings().Encode(), nil)
	if err != nil {
		return nil, fmt.Errorf("cannot start DuckDB: %w", err)
	}
	db := &DB{Path: Memory, Catalog: "memory", pool: sql.OpenDB(connector)}
	if db.conn, err = db.pool.Conn(ctx); err != nil {
		return nil, errors.Join(err, db.pool.Close())
	}
	if db.raw, db.running, err = rawConnection(db.conn); err == nil && o.Path != "" && o.Path != Memory {
		err = db.useFile(ctx, o)
	}
	if err != nil {
		_ = db.Close()
		return nil, err
	}
	return db, nil
}

func (o Options) settings() url.Values {
	settings := url.Values{
		"autoinstall_known_extensions":  {"false"},
		"autoload_known_extensions":     {"false"},
		"temp_directory":                {newSpillFolder()},
		"storage_compatibility_version": {storageVersion}, // for the files that a user's own ATTACH creates
	}
	if o.Threads > 0 {
		settings.Set("threads", strconv.Itoa(o.Threads))
	}
	if o.MemoryLimit > 0 {
		settings.Set("memory_limit", fmt.Sprintf("%dB", o.MemoryLimit))
	}
	return settings
}

// Close ends the connection. A file that Open made, and in which nothing was stored, is removed.
func (db *DB) Close() error {
	// Removed while the lock is held, so that no other run can have begun to use it. Windows removes
	// no open file, and so needs a second try, which for the same reason is safe.
	lingers := db.Created && !db.stored && db.isEmpty() && db.remove() != nil
	err := errors.Join(db.conn.Close(), db.pool.Close())
	if lingers {
		_ = db.remove()
	}
	return err
}

func (db *DB) remove() error {
	_ = os.Remove(db.Path + ".wal")
	return os.Remove(db.Path)
}

// Conn is the connection itself, for registering functions and for what this package does not wrap.
func (db *DB) Conn() *sql.Conn { return db.conn }

// Exec runs one or more statements. Only the last may have parameters.
func (db *DB) Exec(ctx context.Context, statements string, args ...any) error {
	_, err := db.conn.ExecContext(ctx, statements, args...)
	return err
}

// QueryRow runs a query that gives at most one row.
func (db *DB) QueryRow(ctx context.Context, query string, args ...any) *sql.Row {
	return db.conn.QueryRowContext(ctx, query, args...)
}

// Query runs a query and calls each on every row. It suits small results; Stream carries large ones.
func (db *DB) Query(ctx context.Context, query string, each func(*sql.Rows) error, args ...any) error {
	rows, err := db.conn.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := each(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// List runs a query of one column and returns its values.
func List[T any](ctx context.Context, db *DB, query string, args ...any) ([]T, error) {
	var values []T
	err := db.Query(ctx, query, func(rows *sql.Rows) error {
		values = append(values, *new(T))
		return rows.Scan(&values[len(values)-1])
	}, args...)
	return values, err
}

// Describe lists the columns of anything that can follow FROM, without reading its rows.
func (db *DB) Describe(ctx context.Context, relation string) ([]column.Column, error) {
	var columns []column.Column
	err := db.Query(ctx, "SELECT column_name, column_type FROM (DESCRIBE SELECT * FROM "+relation+"\n)", func(rows *sql.Rows) error {
		var c column.Column
		err := rows.Scan(&c.Name, &c.Type)
		columns = append(columns, c)
		return err
	})
	return columns, err
}

// TempName gives a plain name, new on this connection, for a temporary object.
func (db *DB) TempName(purpose string) string {
	db.names++
	return fmt.Sprintf("ssmpq_%s_%d", purpose, db.names)
}

// Transaction commits what do did, or none of it.
func (db *DB) Transaction(ctx context.Context, do func() error) error {
	if err := db.Exec(ctx, "BEGIN"); err != nil {
		return err
	}
	err := do()
	if err == nil {
		err = ctx.Err()
	}
	// Neither ending is interrupted, so the caller always knows which one happened.
	ctx = context.WithoutCancel(ctx)
	if err != nil {
		_ = db.Exec(ctx, "ROLLBACK")
		return err
	}
	err = db.Exec(ctx, "COMMIT")
	db.stored = db.stored || err == nil
	return err
}

// ReturnMemory gives back to the system what DuckDB has freed, which its allocator would keep for some seconds. With
// thousands of columns, each stage's would otherwise add to the next one's. Setting the limit is the one way to ask.
func (db *DB) ReturnMemory(ctx context.Context) {
	debug.FreeOSMemory()
	_ = db.Exec(ctx, "SET memory_limit = current_setting('memory_limit')") // failing only leaves the memory where it is
}

// Version is the embedded DuckDB's version.
func Version() string { return bindings.LibraryVersion() }
