package exact

import "context"

// meter counts work in steps of about a nanosecond each. The search is steered by these counts and
// never by a clock, so it takes the same course on every machine.
type meter struct {
	ctx       context.Context
	report    func()
	steps     int64
	limit     int64 // of steps, for the whole search
	nextPoll  int64
	cancelled bool
	room      int64 // bytes that the search may still take
	crowded   bool  // a task has been given up for want of memory
}

const stepsBetweenPolls = 1 << 18

// spend counts some work, and now and then looks at the context and reports progress.
func (m *meter) spend(steps int) {
	m.steps += int64(steps)
	if m.steps >= m.nextPoll {
		m.nextPoll = m.steps + stepsBetweenPolls
		m.cancelled = m.ctx.Err() != nil
		m.report()
	}
}

// finished reports whether the whole search must end.
func (m *meter) finished() bool { return m.cancelled || m.steps >= m.limit }

// left returns the steps that the whole search may still take.
func (m *meter) left() int64 { return max(0, m.limit-m.steps) }
