package schema

import (
	"slices"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/version"
)

func TestFillOrdersTheColumnsAndAddsThoseThatAreNotOptional(t *testing.T) {
	table := Assignments.Fill(0, column.Booleans("kept", nil), column.Bigints("participant_id", nil))
	want := []column.Column{{Name: "professional_id", Type: "VARCHAR"}, {Name: "participant_id", Type: "BIGINT"}, {Name: "kept", Type: "BOOLEAN"}}
	if !slices.Equal(table.Layout(), want) {
		t.Errorf("the columns are %v", table.Layout())
	}
}

func TestFillRefusesWhatIsNotDeclared(t *testing.T) {
	for _, wrong := range []column.Series{column.Booleans("kep", nil), column.Doubles("kept", nil)} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%v was taken", wrong.Column)
				}
			}()
			Assignments.Fill(0, wrong)
		}()
	}
}

func TestEveryDeclarationIsWholeAndUnique(t *testing.T) {
	for _, o := range All() {
		if Find(o.Name) != o || o.Comment == "" || o.Since > version.Schema {
			t.Errorf("%s is declared twice, has no comment, or is from a later release", o.Name)
		}
		for _, c := range o.Columns {
			if first, _ := o.Column(c.Name); first != c || c.Comment == "" || c.Since > version.Schema {
				t.Errorf("%s.%s is declared twice, has no comment, or is from a later release", o.Name, c.Name)
			}
		}
	}
}
