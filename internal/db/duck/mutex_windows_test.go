package duck

import (
	"testing"

	"golang.org/x/sys/windows"
)

// Windows gives a closed handle's number to the next object that is made. So events made as a query
// ends receive whatever DuckDB's threads still send to the mutexes that the query destroyed.
// That is rare, unless the test is linked with .ci/windows/late_signal.c.
func TestQueriesSignalNoEventOfAnotherOwner(t *testing.T) {
	db, err := Open(t.Context(), Options{Threads: 8})
	must(t, err)
	defer db.Close()
	for query := range 300 {
		must(t, db.Exec(t.Context(), "SELECT count(*) FROM range(10) GROUP BY range % 2"))
		if aNewEventIsSignalled(t) {
			t.Fatalf("after %d queries, an event was signalled by a thread that does not own it", query+1)
		}
	}
}

func aNewEventIsSignalled(t *testing.T) bool {
	events := make([]windows.Handle, 8)
	for i := range events {
		event, err := windows.CreateEvent(nil, 0, 0, nil)
		must(t, err)
		events[i] = event
	}
	const milliseconds = 5
	state, err := windows.WaitForMultipleObjects(events, false, milliseconds)
	must(t, err)
	for _, event := range events {
		must(t, windows.CloseHandle(event))
	}
	return state != uint32(windows.WAIT_TIMEOUT)
}
