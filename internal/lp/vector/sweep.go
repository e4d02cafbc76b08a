// Package vector holds the solver's inner loops. Each has a portable form, and
// an AVX2 form that is chosen at run time and gives the very same numbers.
package vector

// Lanes is the number of int32 values in a vector register. The rows that
// [Sweep] reads are padded to a multiple of it.
const Lanes = 8

// Sweep finds the longest path through the positions when each symbol may be
// placed any number of times, at a cost of −entry[i] each time.
//
// gains has a row of len(entry) values for each position. On return rise[j] is
// what position j adds to the longest path, and where that is positive,
// holder[j] is the first symbol that attains it. open has the longest path that ends in
// an interval of each symbol, less the longest of all: entry at the start, and on return
// still with the last rise in it. As only differences are kept, int32 is enough
// however long the path.
func Sweep(gains, entry, open, rise, holder []int32) {
	if len(entry) == 0 || len(entry)%Lanes != 0 || len(gains) != len(entry)*len(rise) || len(rise) == 0 || len(open) != len(entry) {
		panic("vector: the sweep's slices do not match")
	}
	if hasAVX2() {
		sweepAVX2(gains, entry, open, rise, holder[:len(rise)])
	} else {
		sweepPortable(gains, entry, open, rise, holder)
	}
}

func sweepPortable(gains, entry, open, rise, holder []int32) {
	var previous int32
	for j := range rise {
		var best, first int32
		for i, gain := range gains[j*len(entry):][:len(entry)] {
			open[i] = max(open[i]-previous, entry[i]) + gain
			if open[i] > best {
				best, first = open[i], int32(i)
			}
		}
		rise[j], holder[j], previous = best, first, best
	}
}
