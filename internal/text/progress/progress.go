// Package progress shows how far long work has come. Short work shows nothing.
// A terminal gets a bar that is erased at the end, and a log file or a pipe
// gets a plain line now and then.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Unknown is the total of work whose size cannot be told in advance.
const Unknown = -1

const (
	barDelay     = 500 * time.Millisecond
	barInterval  = 100 * time.Millisecond
	lineInterval = 10 * time.Second
)

// A Bar counts finished steps. Its methods are cheap, safe for concurrent use,
// and do nothing on a nil Bar.
type Bar struct {
	label       string
	done, total atomic.Int64
	note        atomic.Pointer[string]
	closing     chan struct{}
	closeOnce   sync.Once
	drawing     sync.WaitGroup
}

// New starts a bar on w, usually stderr, for total steps or [Unknown]. The
// caller must close it before writing anything else to the terminal.
func New(w io.Writer, label string, total int64) *Bar {
	b := &Bar{label: label, closing: make(chan struct{})}
	b.total.Store(total)
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		b.drawing.Go(func() { b.drawBar(w) })
	} else {
		b.drawing.Go(func() { b.printLines(w) })
	}
	return b
}

// Add counts more steps as finished.
func (b *Bar) Add(steps int64) {
	if b != nil {
		b.done.Add(steps)
	}
}

// Set replaces both counts, for work that grows as it goes.
func (b *Bar) Set(done, total int64) {
	if b != nil {
		b.done.Store(done)
		b.total.Store(total)
	}
}

// Note shows a few words after the label, in place of the last note.
func (b *Bar) Note(text string) {
	if b != nil {
		b.note.Store(&text)
	}
}

// Close erases the bar. Nothing is written after it returns.
func (b *Bar) Close() {
	if b != nil {
		b.closeOnce.Do(func() { close(b.closing) })
		b.drawing.Wait()
	}
}

// wait sleeps, and reports whether the bar is still open afterwards.
func (b *Bar) wait(d time.Duration) bool {
	select {
	case <-b.closing:
		return false
	case <-time.After(d):
		return true
	}
}

func (b *Bar) caption() string {
	if note := b.note.Load(); note != nil && *note != "" {
		return b.label + " (" + *note + ")"
	}
	return b.label
}

func (b *Bar) printLines(w io.Writer) {
	for start := time.Now(); b.wait(lineInterval); {
		count := fmt.Sprint(b.done.Load())
		if total := b.total.Load(); total > 0 {
			count += fmt.Sprint(" of ", total)
		} else if count == "0" {
			count = "still at work" // work with no steps, where a 0 would read as a result
		}
		fmt.Fprintf(w, "%s: %s after %v\n", b.caption(), count, time.Since(start).Round(time.Second))
	}
}

// drawBar ignores write errors: a lost bar must not end the work.
func (b *Bar) drawBar(w io.Writer) {
	if !b.wait(barDelay) {
		return
	}
	var bar *progressbar.ProgressBar
	var shownTotal int64
	for open := true; open; open = b.wait(barInterval) {
		done, total := b.done.Load(), b.total.Load()
		if total <= 0 {
			total = Unknown
		} else {
			done = min(done, total-1) // a full bar would stop drawing for good
		}
		if bar == nil || (total == Unknown) != (shownTotal == Unknown) {
			bar = newTerminalBar(w, total)
		} else if total != shownTotal {
			bar.ChangeMax64(total)
		}
		shownTotal = total
		bar.Describe(b.caption())
		_ = bar.Set64(done)
	}
	_ = bar.Clear()
}

func newTerminalBar(w io.Writer, total int64) *progressbar.ProgressBar {
	return progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(20),
		progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(false), // steps differ too much in length
		progressbar.OptionSetElapsedTime(true),
		progressbar.OptionSetSpinnerChangeInterval(0), // no goroutine of its own
	)
}
