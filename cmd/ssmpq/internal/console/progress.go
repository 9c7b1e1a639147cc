package console

import (
	"time"

	"github.com/mattn/go-runewidth"
	"github.com/schollz/progressbar/v3"

	"ssmpq/internal/grid"
)

const (
	progressDelay = time.Second
	progressTick  = 100 * time.Millisecond
	barWidth      = 20
)

// Progress is a line on the terminal that shows once work has lasted a second, and never in a pipe.
// Any goroutine may update it.
type Progress struct {
	console     *Console
	text        string
	done, total int64
	bar         *progressbar.ProgressBar // nil while nothing is drawn
	finished    chan struct{}
}

// Start begins a piece of work. The caller calls Done before it prints a result.
func (c *Console) Start(text string) *Progress {
	p := &Progress{console: c, text: text, finished: make(chan struct{})}
	if terminalWidth(c.Err) > 0 {
		c.mutex.Lock()
		c.progress = p
		c.mutex.Unlock()
		go p.run()
	}
	return p
}

// Describe says what is being done, when there is no telling how much is left.
func (p *Progress) Describe(text string) { p.Step(text, 0, 0) }

// Step says what is being done, and draws a bar of done out of total.
func (p *Progress) Step(text string, done, total int64) {
	p.console.mutex.Lock()
	defer p.console.mutex.Unlock()
	if total != p.total {
		p.erase()
	}
	p.text, p.done, p.total = text, done, total
}

// Done removes the line. It may be called more than once.
func (p *Progress) Done() {
	p.console.mutex.Lock()
	defer p.console.mutex.Unlock()
	if p.console.progress == p {
		p.console.progress = nil
	}
	select {
	case <-p.finished:
	default:
		close(p.finished)
		p.erase()
	}
}

func (p *Progress) run() {
	for wait := progressDelay; ; wait = progressTick {
		select {
		case <-p.finished:
			return
		case <-time.After(wait):
			p.draw()
		}
	}
}

func (p *Progress) draw() {
	p.console.mutex.Lock()
	defer p.console.mutex.Unlock()
	if p.console.progress != p {
		return
	}
	if p.bar == nil {
		total := p.total
		if total == 0 {
			total = -1 // a spinner
		}
		p.bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(p.console.Err), progressbar.OptionSetWidth(barWidth),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSpinnerType(14),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	room := terminalWidth(p.console.Err) - 5
	if p.total > 0 {
		room -= barWidth + 5
	}
	p.bar.Describe(runewidth.Truncate(grid.Escape(p.text), max(10, room), "…"))
	if p.total == 0 {
		_ = p.bar.Add(1)
	} else {
		_ = p.bar.Set64(min(p.done, p.total-1)) // a full bar would stop drawing
	}
}

func (p *Progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

func (c *Console) clearProgress() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.progress != nil {
		c.progress.erase()
	}
}
