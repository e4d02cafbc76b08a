// Package progress shows how far long work has come. Short work shows nothing.
// A terminal gets a bar that is erased at the end, and a log file or a pipe
// gets a plain line now and then.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"golang.org/x/term"
)

// Unknown is the total of work whose size cannot be told in advance.
const Unknown = -1

const (
	barWidth     = 20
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
		b.drawing.Go(func() { b.drawBar(w, func() int { return widthOf(file) }) })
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

// status says how much is done, and after how long.
func (b *Bar) status(start time.Time) string {
	count := fmt.Sprint(b.done.Load())
	if total := b.total.Load(); total > 0 {
		count += fmt.Sprint(" of ", total)
	} else if count == "0" {
		count = "still at work" // work with no steps, where a 0 would read as a result
	}
	return fmt.Sprintf("%s: %s after %v", b.caption(), count, time.Since(start).Round(time.Second))
}

func (b *Bar) printLines(w io.Writer) {
	for start := time.Now(); b.wait(lineInterval); {
		fmt.Fprintln(w, b.status(start))
	}
}

// drawBar redraws one line, within so many columns. It needs no library: those add to the start of every run.
func (b *Bar) drawBar(w io.Writer, columns func() int) {
	start, shown := time.Now(), 0
	for open := b.wait(barDelay); open; open = b.wait(barInterval) {
		text, room := b.status(start), columns()-1 // a line that wraps could not be redrawn
		width := min(barWidth, room-utf8.RuneCountInString(text)-len("|| "))
		if total := b.total.Load(); total > 0 && width >= barWidth/4 {
			full := int(float64(width) * min(float64(b.done.Load())/float64(total), 1))
			text = fmt.Sprintf("|%-*s| %s", width, strings.Repeat("█", full), text)
		}
		shown = min(max(shown, utf8.RuneCountInString(text)), room)
		fmt.Fprintf(w, "\r%-*.*s", shown, shown, text)
	}
	if shown > 0 {
		fmt.Fprintf(w, "\r%*s\r", shown, "")
	}
}

func widthOf(terminal *os.File) int {
	if columns, _, err := term.GetSize(int(terminal.Fd())); err == nil && columns > 1 {
		return columns
	}
	return 80
}
