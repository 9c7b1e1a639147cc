package sqlsrc

import (
	"os"
	"testing"
)

func BenchmarkReadNetwork(b *testing.B) {
	const numbers = "SELECT (hash(range) % 500000)::BIGINT * 7919 AS src, (hash(-range) % 500000)::BIGINT * 7919 AS dst FROM range(3000000)"
	const texts = "SELECT 'Pupil' || src AS src, 'Pupil' || dst AS dst FROM (" + numbers + ")"
	b.Chdir(b.TempDir())
	db := openDB(b)
	for _, c := range []struct{ file, rows, ending string }{
		{file: "numbers.parquet", rows: numbers}, {file: "numbers.csv", rows: numbers}, {file: "texts.parquet", rows: texts}, {file: "texts.csv", rows: texts},
		{file: "irregular.csv", rows: numbers, ending: "# a comment, so that it is read line by line\n"},
	} {
		b.Run(c.file, func(b *testing.B) {
			must(b, db.Exec(b.Context(), "COPY ("+c.rows+") TO '"+c.file+"'"))
			written, err := os.ReadFile(c.file)
			must(b, err)
			files{c.file: string(written) + c.ending}.write(b)
			for b.Loop() {
				_, err := ReadStudy(b.Context(), db, from(c.file))
				must(b, err)
			}
		})
	}
}
