package exact

import "context"

// meter counts work in steps of a few nanoseconds each. The search is steered by these counts and
// never by a clock, so it takes the same course on every machine.
type meter struct {
	ctx       context.Context
	report    func()
	steps     int64
	limit     int64 // of steps, for the whole search
	deadline  int64 // in steps, for the task in hand
	nextPoll  int64
	cancelled bool
	room      int64 // bytes that the search may still take
}

const stepsBetweenPolls = 1 << 18

func (m *meter) spend(steps int) {
	if m.steps += int64(steps); m.steps >= m.nextPoll {
		m.nextPoll = m.steps + stepsBetweenPolls
		m.cancelled = m.ctx.Err() != nil
		m.report()
	}
}

// allow starts a task that may take so many steps.
func (m *meter) allow(steps int64) { m.deadline = min(m.limit, m.steps+steps) }

// late reports whether the task in hand must be given up.
func (m *meter) late() bool { return m.cancelled || m.steps >= m.deadline }

// finished reports whether the whole search must end.
func (m *meter) finished() bool { return m.cancelled || m.steps >= m.limit }
