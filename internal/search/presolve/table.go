package presolve

import "github.com/connected-assignment/caa"

// withoutIdleBoundaries merges neighbouring positions of a table that no entry tells apart,
// if that at least halves them. So a table in fine units of time costs no more than its rows.
func withoutIdleBoundaries(in *caa.Instance) (Part, error) {
	if !in.IsTable() {
		return Whole(in), nil
	}
	index := make([]int32, in.Positions()+1) // of each node among those that are kept
	for e := range in.Entries() {
		index[e.Interval.First], index[e.Interval.Last+1] = 1, 1
	}
	var spans []caa.Interval
	for j := range in.Positions() {
		if j == 0 || index[j] == 1 {
			spans = append(spans, caa.Interval{First: j})
		}
		spans[len(spans)-1].Last, index[j] = j, int32(len(spans)-1)
	}
	if 2*len(spans) > in.Positions() {
		return Whole(in), nil
	}
	var entries []caa.Entry
	for e := range in.Entries() {
		e.Interval = caa.Interval{First: int(index[e.Interval.First]), Last: int(index[e.Interval.Last])}
		entries = append(entries, e)
	}
	reduced, err := caa.NewTable(in.Symbols(), len(spans), entries)
	if err != nil {
		return Part{}, err
	}
	if in.PlacesAll() {
		reduced = reduced.PlacingAll()
	}
	symbols := make([]int, in.Symbols())
	for i := range symbols {
		symbols[i] = i
	}
	return Part{reduced, symbols, spans}, nil
}
