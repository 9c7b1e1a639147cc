package sqlsrc

import (
	"errors"
	"path/filepath"
	"testing"
)

// FuzzReadNetwork holds any small file to this: a refusal in ssmpq's own words, or rows that add up.
func FuzzReadNetwork(f *testing.F) {
	shapes := []Shape{{}, {Nominations: "f*"}, {Matrix: true}, {Group: "g", WaveColumn: "w"}, {Where: "w IS NOT NULL"}}
	for shape, seed := range []string{"src,dst,weight,wave\n1,2,0,1\n007,-9,1,2", "id,f1,f2\n1,\"2;3\",999\n2,,1.0", ",a,b\na,0,1\nb,9,", "g,w,a,b\nA,W1,x,y\nB,W2,x,", "a;b;w\n1;2;0,5\n2;3;NA"} {
		f.Add(seed, uint8(shape))
	}
	db, path := openDB(f), filepath.Join(f.TempDir(), "in")
	f.Fuzz(func(t *testing.T, text string, shape uint8) {
		files{path: text}.write(t)
		n, err := ReadStudy(t.Context(), db, Spec{Source: path, Shape: shapes[int(shape)%len(shapes)]})
		if errors.As(err, new(readError)) {
			t.Fatalf("DuckDB failed on cells that were read with care: %v", err)
		}
		if err == nil {
			checkAccount(t, n.Rows)
		}
	})
}
