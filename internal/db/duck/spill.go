package duck

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"strconv"
	"sync/atomic"

	"ssmpq/internal/machine/private"
)

// DuckDB spills what does not fit in memory to a folder, which it makes when needed and removes when
// it closes. All the folders of this process have one prefix, so that they can be found in a hurry.
var (
	spillPrefix = filepath.Join(os.TempDir(), "ssmpq-"+rand.Text()+"-")
	spillCount  atomic.Int64
)

func newSpillFolder() string { return spillPrefix + strconv.FormatInt(spillCount.Add(1), 10) }

// RemoveSpills is for a process that must end without closing its databases. The files hold personal data.
func RemoveSpills() {
	for i := range spillCount.Load() {
		_ = private.RemoveFolder(spillPrefix + strconv.FormatInt(i+1, 10))
	}
}
