package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// Limits on a figure of an instance. Past maxHeatCells the gains are left out.
const (
	maxRows      = 500
	maxHeatCells = 2500
	longestName  = 24
)

// CheckInstance refuses an instance that is too large to draw, before it is solved.
func CheckInstance(in *caa.Instance) error {
	limit := maxRows
	if g := in.Graph(); g != nil {
		if rows, columns := g.Grid(); rows*columns > maxGridCells {
			return fmt.Errorf("%w: %d cells, and the limit is %d", ErrTooLarge, rows*columns, maxGridCells)
		}
		limit = maxDiscs
	}
	if in.Symbols() > limit {
		return fmt.Errorf("%w: %d symbols, and the limit is %d", ErrTooLarge, in.Symbols(), limit)
	}
	return nil
}

// A table has a row for each symbol and a column for each position.
type table struct {
	in                *caa.Instance
	left, column, row float64
}

const tableTop = 30

// newTable draws the names around an empty table, whose cells are at most size.
func newTable(in *caa.Instance, title string, size point) (*Drawing, table, error) {
	m, n := in.Symbols(), in.Positions()
	if err := CheckInstance(in); err != nil {
		return nil, table{}, err
	}
	t := table{in: in, column: min(size.x, 1200/float64(n)), row: max(14, min(size.y, 800/float64(m)))}
	for i := range m {
		t.left = max(t.left, textWidth(shorten(in.SymbolName(i)), 13)+2*margin+8)
	}
	d := &Drawing{title: title, width: t.left + float64(n)*t.column + margin, height: tableTop + float64(m)*t.row + margin}
	for i := range m {
		y := tableTop + float64(i)*t.row
		d.add(label{at: point{t.left - 14, y + t.row/2}, text: shorten(in.SymbolName(i)), size: min(13, t.row-3), align: fromRight, ink: ink},
			box{corner: point{t.left - 8, y + 2}, width: 4, height: t.row - 4, fill: symbolColour(i)})
	}
	const mostMeasured = 5000
	widest := 0.0
	for j := n - 1; j >= 0; j -= 1 + n/mostMeasured {
		widest = max(widest, textWidth(shorten(in.PositionName(j)), 12))
	}
	step := roundStep((1.15*widest + 6) / t.column)
	for j := min(step, n) - 1; j < n; j += step {
		at := point{t.left + (float64(j)+0.5)*t.column, tableTop - 12}
		d.add(label{at: at, text: shorten(in.PositionName(j)), size: 12, ink: muted})
		d.width = max(d.width, at.x+0.6*widest+3)
	}
	return d, t, nil
}

// roundStep returns the first of 1, 2, 5, 10, 20 and so on that is no less than least.
func roundStep(least float64) int {
	step := 1
	for k := 0; float64(step) < least; k++ {
		step = [...]int{2, 5, 10}[k%3] * int(math.Pow10(k/3))
	}
	return step
}

func shorten(name string) string { return shortenTo(name, longestName) }

func shortenTo(name string, longest int) string {
	if letters := []rune(name); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return name
}

func (t table) place(symbol int, q caa.Interval) box {
	return box{corner: point{t.left + float64(q.First)*t.column, tableTop + float64(symbol)*t.row},
		width: float64(q.Len()) * t.column, height: t.row}
}

func (b box) inset(x, y float64) box {
	x = min(x, b.width/4)
	b.corner, b.width, b.height = point{b.corner.x + x, b.corner.y + y}, b.width-2*x, b.height-2*y
	return b
}

// write puts the first of the texts that fits into the middle of a box.
func (d *Drawing) write(b box, bold bool, texts ...string) {
	size := min(14, b.height-3)
	for _, text := range texts {
		if size >= 8 && textWidth(text, size) <= b.width {
			d.add(label{at: point{b.corner.x + b.width/2, b.corner.y + b.height/2}, text: text, size: size, ink: ink, bold: bold})
			return
		}
	}
}

// lanes draws the rows as plain bands.
func (t table) lanes(d *Drawing) {
	for i := range t.in.Symbols() {
		lane := t.place(i, caa.Interval{Last: t.in.Positions() - 1}).inset(0, 1)
		lane.fill = faint.tint(0.35)
		d.add(lane)
	}
}

// Assignment draws the gains as a heat map, with a frame round each symbol's interval.
func Assignment(in *caa.Instance, a caa.Assignment, caption string) (*Drawing, error) {
	if in.IsTable() {
		return schedule(in, a, caption)
	}
	heat, largest, widest := in.Symbols()*in.Positions() <= maxHeatCells, int64(1), 0.0
	for i := 0; heat && i < in.Symbols(); i++ {
		for _, gain := range in.Row(i) {
			largest, widest = max(largest, gain), max(widest, textWidth(in.Format(gain), 14))
		}
	}
	d, t, err := newTable(in, "An assignment", point{max(44, widest+16), 36})
	if err != nil {
		return nil, err
	}
	if !heat {
		t.lanes(d)
	}
	for i := 0; heat && i < in.Symbols(); i++ {
		for j, gain := range in.Row(i) {
			cell, share := t.place(i, caa.Interval{First: j, Last: j}).inset(0.5, 0.5), float64(gain)/float64(largest)
			if cell.fill = slate.tint(0.05 + 0.35*share); a[j] == i {
				cell.fill = symbolColour(i).tint(0.2 + 0.4*share)
			}
			if d.add(cell); widest <= cell.width { // All gains are written, or none.
				d.write(cell, a[j] == i, in.Format(gain))
			}
		}
	}
	for symbol, q := range a.Blocks() {
		frame := t.place(symbol, q).inset(1.5, 1.5)
		if frame.fill = symbolColour(symbol); heat {
			frame.fill, frame.border, frame.pen = none, symbolColour(symbol), 3
		}
		d.add(frame)
	}
	d.caption(caption)
	return d, nil
}

// Fractional draws a solution of the relaxation. Each symbol's row has height 1,
// and its intervals are stacked in it, each as thick as its value. A cut, unless
// nil, is drawn over them: its coefficients, and its left side added up.
func Fractional(in *caa.Instance, x polytope.Point, cut cuts.Cut, caption string) (*Drawing, error) {
	d, t, err := newTable(in, "A fractional solution", point{64, 56})
	if err != nil {
		return nil, err
	}
	t.lanes(d)
	if cut != nil && in.Symbols()*in.Positions() <= maxHeatCells {
		for _, v := range Window(cut, polytope.Space{M: in.Symbols(), N: in.Positions()}) {
			cell := t.place(v.Symbol, v.Interval).inset(0, 1)
			cell.fill = alarm.tint(0.16)
			d.add(cell)
		}
	}
	for j := 1; t.column >= 12 && j < in.Positions(); j++ {
		top := t.place(0, caa.Interval{First: j}).corner
		d.add(line{top, point{top.x, d.height - margin}, white, 1})
	}
	filled := make([]float64, in.Symbols())
	for _, e := range Support(x) {
		bar := t.place(e.Symbol, e.Interval).inset(2, 2)
		bar.corner.y += filled[e.Symbol] * bar.height
		bar.height *= e.Value
		filled[e.Symbol] += e.Value
		bar.fill, bar.border, bar.pen = symbolColour(e.Symbol).tint(0.4), symbolColour(e.Symbol), 1
		texts := []string{Fraction(e.Value)}
		if cut != nil && cut.Coefficient(e.Variable) == 0 {
			bar.fill = symbolColour(e.Symbol).tint(0.12)
		} else if cut != nil {
			bar.border, bar.pen = ink, 2
			texts = []string{fmt.Sprintf("%d × %s", cut.Coefficient(e.Variable), texts[0]), texts[0]}
		}
		d.add(bar)
		d.write(bar, len(texts) > 1, texts...)
	}
	d.caption(caption)
	if cut != nil {
		d.caption("Cut " + cut.String())
		d.caption(LeftSide(cut, x))
	}
	return d, nil
}

// Window returns the variables of one position that a cut counts. For the
// thesis's families they are the cut's symbols on its window.
func Window(cut cuts.Cut, space polytope.Space) (cells []polytope.Variable) {
	for i := range space.M {
		for j := range space.N {
			if v := (polytope.Variable{Symbol: i, Interval: caa.Interval{First: j, Last: j}}); cut.Coefficient(v) > 0 {
				cells = append(cells, v)
			}
		}
	}
	return cells
}

// negligible is below any value that the simplex means.
const negligible = 1e-7

// Support returns the positive entries of x, by symbol and then from the left.
func Support(x polytope.Point) polytope.Point {
	support := slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value < negligible })
	slices.SortFunc(support, func(a, b polytope.Entry) int {
		return cmp.Or(a.Symbol-b.Symbol, a.Interval.First-b.Interval.First, a.Interval.Last-b.Interval.Last)
	})
	return support
}

// Fraction writes a value as a small fraction, such as "2/3", or else as a decimal.
func Fraction(value float64) string {
	for denominator := 1.0; denominator <= 16; denominator++ {
		numerator := math.Round(value * denominator)
		switch {
		case math.Abs(value*denominator-numerator) > negligible:
		case denominator == 1:
			return fmt.Sprintf("%.0f", numerator)
		default:
			return fmt.Sprintf("%.0f/%.0f", numerator, denominator)
		}
	}
	return strconv.FormatFloat(value, 'f', 3, 64)
}

// LeftSide adds up a cut's left side at x, as in "2 × 1/2 + 1 × 1/2 = 3/2 > 1".
func LeftSide(cut cuts.Cut, x polytope.Point) string {
	const mostTerms = 8
	var terms []string
	for _, e := range Support(x) {
		if c := cut.Coefficient(e.Variable); c != 0 {
			terms = append(terms, fmt.Sprintf("%d × %s", c, Fraction(e.Value)))
		}
	}
	if len(terms) > mostTerms {
		terms = append(terms[:mostTerms-1], "…")
	}
	excess, relation := cuts.Violation(cut, x), "≤"
	if excess > negligible {
		relation = ">"
	}
	return fmt.Sprintf("%s = %s %s %d", cmp.Or(strings.Join(terms, " + "), "0"),
		Fraction(excess+float64(cut.RightSide())), relation, cut.RightSide())
}
