package parallel

import (
	"sync"
	"testing"
)

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "in worker 1" {
			t.Errorf("recovered %v", cause)
		}
	}()
	var bothStarted sync.WaitGroup
	bothStarted.Add(2)
	_ = Each(t.Context(), 2, 2, func(worker, _ int) {
		bothStarted.Done()
		bothStarted.Wait()
		if worker == 1 {
			panic("in worker 1")
		}
	})
}
