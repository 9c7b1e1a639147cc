package trialdb

import (
	"testing"

	"ssmpq/internal/db/duck"
)

func TestReadKeepsOrderAndNullsAcrossChunks(t *testing.T) {
	db, err := duck.Open(t.Context(), duck.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	table, err := readTable(t.Context(), db, "(SELECT CASE i % 3 WHEN 0 THEN i::DOUBLE WHEN 1 THEN 'nan' END AS x FROM range(5000) t(i))")
	if err != nil {
		t.Fatal(err)
	}
	if got := table.Find("x").Labels().Take([]int{4998, 4999, 2, 0}); got.At(0)+got.At(1)+got.At(2)+"|"+got.At(3) != "4998|0" {
		t.Errorf("got %+v", got)
	}
}
