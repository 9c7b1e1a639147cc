package grid

import (
	"runtime"

	"github.com/mattn/go-runewidth"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"
)

// boxLinesAreWide is true in the older Windows console under a Chinese, Japanese or Korean code page,
// whose fonts draw box lines two cells wide.
var boxLinesAreWide = runtime.GOOS == "windows" && runewidth.IsEastAsian()

// Both libraries guess from the locale whether Δ and box lines are wide, and they guess differently.
// A table must look the same whoever prints it.
func init() {
	runewidth.DefaultCondition.EastAsianWidth = false
	twwidth.SetEastAsian(false)
}

func (p Printer) borders() tw.Symbols {
	if p.PlainBorders {
		return tw.NewSymbols(tw.StyleASCII)
	}
	return tw.NewSymbols(tw.StyleLight)
}
