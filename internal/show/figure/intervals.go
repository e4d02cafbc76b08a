package figure

import (
	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// schedule draws an assignment of a table, which has no gain for a single
// position: each interval has its value, over the stretches that its symbol may use.
func schedule(in *caa.Instance, a caa.Assignment, caption string) (*Drawing, error) {
	d, t, err := newTable(in, "An assignment", point{32, 36})
	if err != nil {
		return nil, err
	}
	t.lanes(d)
	if stretches := usable(in); len(stretches) <= maxHeatCells {
		for _, v := range stretches {
			band := t.place(v.Symbol, v.Interval).inset(0, 1)
			band.fill = slate.tint(0.2)
			d.add(band)
		}
		caption += ". Dark grey: where a symbol's intervals lie."
	}
	for symbol, q := range a.Blocks() {
		bar := t.place(symbol, q).inset(1.5, 2)
		bar.fill, bar.border, bar.pen = symbolColour(symbol).tint(0.4), symbolColour(symbol), 2
		value, _ := in.Worth(symbol, q)
		bar.width = max(bar.width, 1)
		text := in.Format(value)
		if d.add(bar); textWidth(text, min(14, bar.height-3)) <= bar.width {
			d.write(bar, true, text)
			continue
		}
		beside := label{at: point{bar.corner.x + bar.width + 4, bar.corner.y + bar.height/2}, text: text, size: min(13, t.row-3), align: fromLeft, ink: ink}
		if beside.at.x+textWidth(text, beside.size) > d.width-margin {
			beside.at.x, beside.align = bar.corner.x-4, fromRight
		}
		d.add(beside)
	}
	d.caption(caption)
	return d, nil
}

// usable returns the longest stretches that each symbol's allowed intervals cover.
func usable(in *caa.Instance) (stretches []polytope.Variable) {
	for e := range in.Entries() {
		if k := len(stretches) - 1; k >= 0 && stretches[k].Symbol == e.Symbol && e.Interval.First <= stretches[k].Interval.Last+1 {
			stretches[k].Interval.Last = max(stretches[k].Interval.Last, e.Interval.Last)
		} else {
			stretches = append(stretches, polytope.Variable{Symbol: e.Symbol, Interval: e.Interval})
		}
	}
	return stretches
}
