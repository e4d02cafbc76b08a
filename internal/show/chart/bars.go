package chart

import (
	"io"
	"math"
	"unicode/utf8"
)

// Bars compares some things by several measures: a row for each thing, and a panel for each measure.
type Bars struct {
	Title  string
	Rows   []string
	Panels []Panel
}

// A Panel has a bar for each row, from zero.
type Panel struct {
	Heading string
	// Full is the value that fills the panel, unless some bar is longer.
	Full float64
	Bars []Bar
}

// A Bar has its label at its end. One whose value is not positive is the label alone.
type Bar struct {
	Value float64
	Label string
}

const (
	barsTop, barPitch, barHeight = 72.0, 28.0, 18.0
	longestBar, panelPitch       = 150.0, 230.0
)

// WriteSVG draws the bars as an SVG file.
func (b Bars) WriteSVG(w io.Writer) error { return writeSVG(w, b) }

// WritePNG draws the bars as a PNG file.
func (b Bars) WritePNG(w io.Writer) error { return writePNG(w, b) }

func (b Bars) left() float64 {
	longest := 0
	for _, name := range b.Rows {
		longest = max(longest, utf8.RuneCountInString(name))
	}
	return math.Ceil(24 + 0.6*fontSize*float64(longest))
}

func (b Bars) size() xy {
	title := math.Ceil(24 + 0.6*titleSize*float64(utf8.RuneCountInString(b.Title)))
	return xy{max(title, b.left()+panelPitch*float64(len(b.Panels))), barsTop + barPitch*float64(len(b.Rows)) + 16}
}

func (b Bars) draw(page canvas) {
	middle := func(row int) float64 { return barsTop + barPitch*(float64(row)+0.5) }
	page.text(xy{12, 26}, alignLeft, titleSize, b.Title)
	for row, name := range b.Rows {
		page.text(xy{b.left() - 10, middle(row) + 4}, alignRight, fontSize, name)
	}
	for k, panel := range b.Panels {
		left, full := b.left()+panelPitch*float64(k), panel.Full
		for _, bar := range panel.Bars {
			if bar.Value > full {
				full = bar.Value
			}
		}
		page.text(xy{left, barsTop - 10}, alignLeft, fontSize, panel.Heading)
		for row, bar := range panel.Bars {
			right, top, bottom := left, middle(row)-barHeight/2, middle(row)+barHeight/2
			if bar.Value > 0 {
				right += longestBar * bar.Value / full
				page.polygon(styleOf(row).ink, xy{left, top}, xy{right, top}, xy{right, bottom}, xy{left, bottom})
			}
			page.text(xy{right + 6, middle(row) + 4}, alignLeft, fontSize, bar.Label)
		}
		page.line(grey(90), 1, xy{left, barsTop}, xy{left, barsTop + barPitch*float64(len(b.Rows))})
	}
}
