package presolve

import (
	"iter"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// withoutIdleBoundaries merges neighbouring positions of a table that no entry tells apart,
// if that at least halves them. So a table in fine units of time costs no more than its rows.
func withoutIdleBoundaries(in *caa.Instance) (Part, error) {
	if !in.IsTable() {
		return Whole(in), nil
	}
	index, spans := numberBorders(in.Positions(), in.Entries())
	if len(spans) == 0 || 2*len(spans) > in.Positions() {
		return Whole(in), nil
	}
	part := Part{symbols: upTo(in.Symbols()), spans: spans}
	return part.withEntries(slices.Collect(in.Entries()), index, in.PlacesAll())
}

// withEntries makes the part's table. It takes over the entries, and renumbers their nodes by index.
func (p Part) withEntries(entries []caa.Entry, index []int32, placeAll bool) (_ Part, err error) {
	for k, e := range entries {
		entries[k].Interval = caa.Interval{First: int(index[e.Interval.First]), Last: int(index[e.Interval.Last+1]) - 1}
	}
	if p.Instance, err = caa.NewTable(len(p.symbols), len(p.spans), entries); err == nil && placeAll {
		p.Instance = p.PlacingAll()
	}
	return p, err
}

// numberBorders returns the index of each node among those at which an entry starts or ends, and the spans between them.
func numberBorders(positions int, entries iter.Seq[caa.Entry]) (index []int32, spans []caa.Interval) {
	index = make([]int32, positions+1)
	for e := range entries {
		index[e.Interval.First], index[e.Interval.Last+1] = 1, 1
	}
	last := -1
	for node, isBorder := range index {
		if isBorder == 0 {
			continue
		}
		if last >= 0 {
			spans = append(spans, caa.Interval{First: last, Last: node - 1})
		}
		index[node], last = int32(len(spans)), node
	}
	return index, spans
}

// OfColumns returns the table of some arcs of an instance, of which at least one is no skip.
func OfColumns(shape network.Shape, arcs []network.Arc) (Part, error) {
	var part Part
	entries, number := make([]caa.Entry, 0, len(arcs)), make([]int, shape.M) // from 1
	for _, a := range arcs {
		if a.Symbol == network.Skip {
			continue
		}
		if number[a.Symbol] == 0 {
			part.symbols = append(part.symbols, int(a.Symbol))
			number[a.Symbol] = len(part.symbols)
		}
		entries = append(entries, caa.Entry{Symbol: number[a.Symbol] - 1, Interval: a.Interval(), Value: a.Gain})
	}
	index, spans := numberBorders(shape.N, slices.Values(entries))
	part.spans = spans
	return part.withEntries(entries, index, shape.PlaceAll)
}

// Stretches cuts a sorted list of arcs at each node that no symbol has columns on both sides of.
// It returns the index of each stretch's first arc, and then the length of the list.
func Stretches(shape network.Shape, arcs []network.Arc) (starts []int) {
	end := make([]int32, shape.M+1) // by Symbol+1
	for k := range arcs {
		end[arcs[k].Symbol+1] = max(end[arcs[k].Symbol+1], arcs[k].To)
	}
	reach := int32(0)
	for k := range arcs {
		if a := &arcs[k]; a.Symbol != network.Skip {
			if a.From >= reach {
				starts = append(starts, k)
			}
			reach = max(reach, end[a.Symbol+1])
		}
	}
	return append(starts, len(arcs))
}
