package duck

import (
	"context"
	"errors"
	"fmt"
	"strings"

	bindings "github.com/duckdb/duckdb-go-bindings"

	"ssmpq/internal/column"
)

// spellBatch is how many rows are cast to text at once.
const spellBatch = 16 << 10

// Text reads the result to its end, and returns its length. It passes at least the first wanted rows
// to each as VARCHAR, in DuckDB's own spelling; with asJSON, Nested columns come as JSON.
func (r *Result) Text(ctx context.Context, wanted int, asJSON bool, each func(Chunk) error) (rows int, err error) {
	s, err := r.newSpeller(ctx, asJSON)
	if err != nil {
		return 0, err
	}
	defer s.close()
	waiting := 0
	err = r.chunks(ctx, func(chunk bindings.DataChunk) error {
		size := int(bindings.DataChunkGetSize(chunk))
		if rows += size; rows-size >= wanted {
			return nil
		}
		if bindings.AppendDataChunk(s.appender, chunk) == bindings.StateError {
			return s.failure()
		}
		if waiting += size; waiting < spellBatch {
			return nil
		}
		waiting = 0
		return s.drain(ctx, each)
	})
	if err == nil && waiting > 0 {
		err = s.drain(ctx, each)
	}
	return rows, err
}

// A speller casts chunks to text on a second connection. The C interface cannot cast a vector,
// and a query cannot be wrapped round every statement that gives rows.
type speller struct {
	side     *DB
	create   string
	appender bindings.Appender
}

func (r *Result) newSpeller(ctx context.Context, asJSON bool) (*speller, error) {
	conn, err := r.db.pool.Conn(ctx)
	if err != nil {
		return nil, err
	}
	var columns, casts []string
	for i, class := range r.Classes {
		value := fmt.Sprintf("col%d", i+1)
		columns = append(columns, value+" VARCHAR")
		if asJSON && class == Nested {
			value = "to_json(" + value + ")"
		}
		casts = append(casts, value+"::VARCHAR")
	}
	s := &speller{side: &DB{conn: conn}, create: "CREATE OR REPLACE TEMP TABLE spelled (" + strings.Join(columns, ", ") + ")"}
	if s.side.raw, s.side.running, err = rawConnection(conn); err == nil && r.zone != s.side.timeZone(ctx) {
		err = s.side.Exec(ctx, "SET SESSION TimeZone = "+column.Literal(r.zone))
	}
	insert := "INSERT INTO temp.spelled SELECT " + strings.Join(casts, ", ") + " FROM appended_data"
	if err == nil && bindings.AppenderCreateQuery(s.side.raw, insert, r.types, "", nil, &s.appender) == bindings.StateError {
		err = s.failure()
	}
	if err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *speller) drain(ctx context.Context, each func(Chunk) error) error {
	if err := s.side.Exec(ctx, s.create); err != nil {
		return err
	}
	if bindings.AppenderFlush(s.appender) == bindings.StateError {
		return s.failure()
	}
	return s.side.Stream(ctx, "FROM temp.spelled", each)
}

func (s *speller) failure() error {
	return errors.New("cannot print the result: " + bindings.AppenderError(s.appender))
}

func (s *speller) close() {
	if s.appender.Ptr != nil {
		bindings.AppenderClear(s.appender)
		bindings.AppenderDestroy(&s.appender)
	}
	s.side.conn.Close()
}
