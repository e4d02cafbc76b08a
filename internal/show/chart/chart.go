// Package chart draws line charts with error bars, and bar charts, as SVG and as PNG.
//
// gonum/plot would do this, but it parses fonts and registers types when a
// program starts, which every run of caa would pay for. Here nothing is loaded
// until a chart is drawn.
package chart

import (
	"image/color"
	"math"
	"slices"
	"unicode/utf8"
)

// A Chart is some series over common axes, with a legend.
type Chart struct {
	Title, XLabel, YLabel string
	// LogY makes the vertical axis logarithmic. Points at or below zero are then left out.
	LogY bool
	// LogX makes the horizontal axis logarithmic. The counts must be positive.
	LogX   bool
	Series []Series
	// The legend explains solid lines, dashed lines and arrows by these names, if they are given and drawn.
	PointsName, BesideName, AtLeastName string
}

// A Series is points joined from left to right. Its place in the chart sets its style.
type Series struct {
	Name   string
	Points []Point
	// Beside is a second line, dashed and with hollow markers, to compare with.
	Beside []Point
}

// A Point has an error bar from Y − Below to Y + Above. X is a count.
type Point struct {
	X               int
	Y, Below, Above float64
	AtLeast         bool // the true Y is higher, which an arrow shows
}

// An xy is a place on the page, in pixels from its top left corner.
type xy struct{ x, y float64 }

// An anchor is the share of a text's width that lies left of its place.
type anchor float64

const (
	alignLeft   anchor = 0
	alignCenter anchor = 0.5
	alignRight  anchor = 1
)

// A canvas is what a chart needs of a file format.
type canvas interface {
	line(ink color.RGBA, width float64, points ...xy)
	polygon(ink color.RGBA, points ...xy)
	text(at xy, align anchor, size float64, text string)
}

// A picture is what a file format needs of a chart.
type picture interface {
	size() xy
	draw(page canvas)
}

// The layout, in pixels.
const (
	plotLeft, plotRight = 64.0, 560.0
	plotTop, plotBottom = 64.0, 380.0
	legendLeft          = plotRight + 20
	legendPitch         = 21.0
	fontSize, titleSize = 13.0, 16.0
)

func grey(level uint8) color.RGBA { return color.RGBA{level, level, level, 255} }

// size leaves room for the legend, taking letters to be on the wide side.
func (c Chart) size() xy {
	longest := 0
	keys := c.legend()
	for _, key := range keys {
		longest = max(longest, utf8.RuneCountInString(key.name))
	}
	return xy{
		math.Ceil(legendLeft + 48 + 0.6*fontSize*float64(longest)),
		max(plotBottom+56, plotTop+legendPitch*float64(len(keys)+1)),
	}
}

func (c Chart) draw(page canvas) {
	x, y := c.axes()
	page.text(xy{12, 26}, alignLeft, titleSize, c.Title)
	page.text(xy{12, plotTop - 14}, alignLeft, fontSize, c.YLabel)
	page.text(xy{(plotLeft + plotRight) / 2, plotBottom + 42}, alignCenter, fontSize, c.XLabel)
	for _, t := range y.ticks {
		at := y.place(t.value)
		page.line(grey(225), 1, xy{plotLeft, at}, xy{plotRight, at})
		page.text(xy{plotLeft - 8, at + 4}, alignRight, fontSize, t.label)
	}
	for _, t := range x.ticks {
		at := x.place(t.value)
		page.line(grey(90), 1, xy{at, plotBottom}, xy{at, plotBottom + 5})
		page.text(xy{at, plotBottom + 20}, alignCenter, fontSize, t.label)
	}
	page.line(grey(90), 1, xy{plotLeft, plotTop}, xy{plotLeft, plotBottom}, xy{plotRight, plotBottom})
	for k, s := range c.Series {
		style := styleOf(k)
		style.drawSeries(page, c.visible(s.Points), x, y)
		style.dashed = true
		style.drawSeries(page, c.visible(s.Beside), x, y)
	}
	for k, key := range c.legend() {
		at := xy{legendLeft + 14, plotTop + legendPitch*(float64(k)+0.5)}
		if key.arrow {
			key.drawArrow(page, xy{at.x, at.y + 9})
		} else {
			key.drawPath(page, xy{at.x - 14, at.y}, xy{at.x + 14, at.y})
			key.drawMarker(page, at)
		}
		page.text(xy{legendLeft + 36, at.y + 4}, alignLeft, fontSize, key.name)
	}
}

// A key is a line of the legend.
type key struct {
	name string
	style
	arrow bool
}

func (c Chart) legend() (keys []key) {
	stopped := false
	for k, s := range c.Series {
		keys = append(keys, key{name: s.Name, style: styleOf(k)})
		stopped = stopped || slices.ContainsFunc(slices.Concat(s.Points, s.Beside), func(p Point) bool { return p.AtLeast })
	}
	solid, dashed := style{ink: grey(60), corners: 20}, style{ink: grey(60), corners: 20, dashed: true}
	for _, k := range []key{{c.PointsName, solid, false}, {c.BesideName, dashed, false}, {c.AtLeastName, solid, true}} {
		if k.name != "" && (stopped || !k.arrow) {
			keys = append(keys, k)
		}
	}
	return keys
}

func (c Chart) visible(all []Point) (points []Point) {
	for _, p := range all {
		if !c.LogY || p.Y-p.Below > 0 {
			points = append(points, p)
		}
	}
	return points
}

func (c Chart) axes() (x, y axis) {
	var counts []int
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range c.Series {
		for _, p := range c.visible(slices.Concat(s.Points, s.Beside)) {
			counts = append(counts, p.X)
			low, high = min(low, p.Y-p.Below), max(high, p.Y+p.Above)
		}
	}
	if len(counts) == 0 {
		counts, low, high = []int{1}, 1, 1
	}
	x, y = countAxis(counts), linearAxis(low, high)
	if c.LogX {
		x = logCountAxis(slices.Min(counts), slices.Max(counts))
	}
	if c.LogY {
		y = logAxis(low, high)
	}
	x.from, x.to = plotLeft+20, plotRight-20
	y.from, y.to = plotBottom-6, plotTop+6
	return x, y
}

// A style tells series apart by colour, and in black and white by a marker,
// which is a regular polygon.
type style struct {
	ink     color.RGBA
	corners int
	turn    float64 // in sides
	dashed  bool
}

// styleOf uses the colours of Okabe and Ito, which suit colour-blind readers.
func styleOf(series int) style {
	inks := [...]color.RGBA{
		{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
		{0, 114, 178, 255}, {213, 94, 0, 255}, {140, 140, 140, 255}, {120, 70, 160, 255}, {0, 0, 0, 255},
	}
	markers := [...]style{{corners: 20}, {corners: 4, turn: 0.5}, {corners: 3}, {corners: 4}, {corners: 3, turn: 0.5}}
	s := markers[series%len(markers)]
	s.ink = inks[series%len(inks)]
	return s
}

func (s style) drawSeries(page canvas, points []Point, x, y axis) {
	path := make([]xy, len(points))
	for k, p := range points {
		path[k] = xy{x.place(float64(p.X)), y.place(p.Y)}
		if p.Below+p.Above > 0 {
			at, low, high := path[k].x, y.place(p.Y-p.Below), y.place(p.Y+p.Above)
			page.line(s.ink, 1, xy{at, low}, xy{at, high})
			page.line(s.ink, 1, xy{at - 4, low}, xy{at + 4, low})
			page.line(s.ink, 1, xy{at - 4, high}, xy{at + 4, high})
		}
		if p.AtLeast {
			s.drawArrow(page, path[k])
		}
	}
	s.drawPath(page, path...)
	for _, at := range path {
		s.drawMarker(page, at)
	}
}

func (s style) drawPath(page canvas, path ...xy) {
	if !s.dashed && len(path) > 1 {
		page.line(s.ink, 1.5, path...)
		return
	}
	const dashPitch = 8.0
	for k := 1; k < len(path); k++ {
		from, to := path[k-1], path[k]
		dashes := math.Ceil(math.Hypot(to.x-from.x, to.y-from.y) / dashPitch)
		along := func(dash float64) xy {
			return xy{from.x + (to.x-from.x)*dash/dashes, from.y + (to.y-from.y)*dash/dashes}
		}
		for dash := 0.0; dash < dashes; dash++ {
			page.line(s.ink, 1.5, along(dash), along(dash+0.55))
		}
	}
}

func (s style) drawArrow(page canvas, from xy) {
	tip := xy{from.x, from.y - 18}
	page.line(s.ink, 1.2, from, tip)
	page.line(s.ink, 1.2, xy{tip.x - 3.5, tip.y + 5}, tip, xy{tip.x + 3.5, tip.y + 5})
}

func (s style) drawMarker(page canvas, at xy) {
	radius := 3.2 + 7/float64(s.corners) // so that the areas look alike
	fill := func(ink color.RGBA, radius float64) {
		corners := make([]xy, s.corners)
		for k := range corners {
			sin, cos := math.Sincos(2 * math.Pi * (float64(k) + s.turn) / float64(s.corners))
			corners[k] = xy{at.x + radius*sin, at.y - radius*cos}
		}
		page.polygon(ink, corners...)
	}
	if fill(s.ink, radius); s.dashed {
		fill(grey(255), 0.6*radius)
	}
}
