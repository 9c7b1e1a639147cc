package column

// Codebook is what a source says about its columns beyond their values, by column name. SPSS, Stata
// and SAS files have one. A nil Codebook says nothing of any column.
type Codebook map[string]Coding

// Coding is one column's entry in a [Codebook].
type Coding struct {
	Label  string       // the question or description, such as "Low mood, past week"
	Values []ValueLabel // in the order of their codes
}

// ValueLabel says what a code stands for.
type ValueLabel struct {
	Code    string // as LabelText spells it, or .a to .z for a tagged missing value
	Label   string
	Missing bool // the source declares the code missing, so its cells are NULL
}

// LabelOf is the label of a code that stands for an answer, or "".
func (c Coding) LabelOf(code string) string {
	for _, v := range c.Values {
		if v.Code == code && !v.Missing {
			return v.Label
		}
	}
	return ""
}
