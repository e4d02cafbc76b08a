package mip

import (
	"context"
	"fmt"
	"io"
)

// lines gathers text and writes it in large pieces. After a failure, or once
// the context ends, it drops what it gets and keeps the error.
type lines struct {
	ctx   context.Context
	w     io.Writer
	text  []byte
	start int // of the current line in text
	err   error
}

func (l *lines) add(text string) { l.text = append(l.text, text...) }

func (l *lines) line(format string, args ...any) {
	l.text = fmt.Appendf(l.text, format, args...)
	l.end()
}

func (l *lines) end() {
	if l.text = append(l.text, '\n'); len(l.text) >= 64<<10 {
		l.err = l.flush()
	}
	l.start = len(l.text)
}

// wrap keeps lines well within the 255 letters that some readers allow.
func (l *lines) wrap() {
	if len(l.text)-l.start > 80 {
		l.end()
		l.add("  ")
	}
}

func (l *lines) flush() error {
	if l.err == nil {
		l.err = l.ctx.Err()
	}
	if l.err == nil {
		_, l.err = l.w.Write(l.text)
	}
	l.text = l.text[:0]
	return l.err
}
