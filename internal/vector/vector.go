// Package vector holds the solver's inner loops. Each has a portable form, and
// an AVX2 form that is chosen at run time and gives the very same numbers.
package vector

// Lanes is the number of int32 values in a vector register. The rows that
// [Sweep] reads are padded to a multiple of it.
const Lanes = 8

// AddScaled adds factor·x to y, which is at least as long as x.
func AddScaled(y []float64, factor float64, x []float64) { addScaled(y[:len(x)], factor, x) }

func addScaledPortable(y []float64, factor float64, x []float64) {
	for k, value := range x {
		y[k] += float64(factor * value) // the conversion forbids a fused multiply-add
	}
}

// Sweep finds the longest path through the positions when each symbol may be
// placed any number of times, at a cost of −entry[i] each time.
//
// gains has a row of len(entry) values for each position. On return rise[j] is
// what position j adds to the longest path, and where that is positive,
// holder[j] is the first symbol that attains it. open is scratch of the length
// of entry. Only differences from the best path are kept, so int32 is enough
// however long the path.
func Sweep(gains, entry, open, rise, holder []int32) {
	if len(entry) == 0 || len(entry)%Lanes != 0 || len(gains) != len(entry)*len(rise) || len(rise) == 0 {
		panic("vector: the sweep's slices do not match")
	}
	copy(open[:len(entry)], entry)
	sweep(gains, entry, open, rise, holder[:len(rise)])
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
