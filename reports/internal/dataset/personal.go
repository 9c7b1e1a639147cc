package dataset

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/schema"
)

// personalHeading matches the letters of a heading for a name, an address, a telephone or a date of birth.
var personalHeading = regexp.MustCompile(
	`^(((first|last|full|given|family|middle|nick|sur|fore|user|pupil|student|child|parent|recipient(first|last))s?)?name` +
		`|(vor|nach)name|(pr[eé])?nom|nombre|apellidos?|(cog)?nome|(voor|achter)?naam|姓名|名字|氏名|이름|dob|tel|zip(code)?|street)$` +
		`|e?mail|ad+res+e?$|anschrift|direcci[oó]n|住址|地址|phone(number|no)?$|^mobile$|post(al)?code|birthda(y|te)|dateofbirth`)

// personalCell matches an e-mail address, a street address, or two to four words that each have a capital.
const personalCell = `[^@\s]+@[^@\s]+\.\pL+|\d+\pL?,? \p{Lu}\pL+ \pL+.*|\p{Lu}[\pL'’-]+,?( \p{Lu}[\pL'’.-]*){1,3}`

// PersonalColumns names the survey's own columns that look like names or addresses: by their heading, or because most
// of their values have such a form, and those values are too many to be categories.
func (t *Table) PersonalColumns(ctx context.Context, db *duck.DB) (names []string, err error) {
	declared := schema.Find(t.Name)
	if declared != schema.Panel && declared != schema.RetiredScores {
		return nil, nil
	}
	var tests []string
	for _, c := range t.Columns {
		name, test := column.Ident(c.Name), "false"
		switch _, isOurs := schema.Panel.Column(c.Name); {
		case isOurs:
		case personalHeading.MatchString(heading.Letters(c.Name)) && !column.IsShort(c.Type) && !column.IsFloat(c.Type):
			// More values than a question about e-mail has answers, or one for nearly everyone.
			test = "count(DISTINCT " + name + ") > least(7, count(DISTINCT participant_id) * 0.7)"
		case c.Type == "VARCHAR":
			test = fmt.Sprintf("2 * count(*) FILTER (regexp_full_match(%s, %s)) > count(%[1]s) "+
				"AND 2 * count(DISTINCT %[1]s) > count(DISTINCT participant_id)", name, column.Literal(personalCell))
		}
		if test != "false" {
			tests = append(tests, "CASE WHEN "+test+" THEN "+column.Literal(c.Name)+" END")
		}
	}
	if tests == nil {
		return nil, nil
	}
	query := "SELECT name FROM (SELECT unnest([" + strings.Join(tests, ", ") + "]) AS name FROM " + t.String() + ") WHERE name IS NOT NULL"
	return duck.List[string](ctx, db, query)
}
