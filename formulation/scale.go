package formulation

import (
	"math"
	"strconv"

	"github.com/connected-assignment/caa"
)

// objectivePower returns the power of ten by which a model multiplies the
// user's numbers. Solvers have absolute tolerances of up to 10^-5, under which
// tiny gains all look alike. Other objectives stay in the user's units.
func objectivePower(in *caa.Instance) int {
	const safeDecimals, small, mostDigits = 4, 0.01, 9
	if in.Decimals() <= safeDecimals {
		return 0
	}
	var nonzero, tiny int
	var largest int64
	threshold := small * math.Pow10(in.Decimals())
	weigh := func(gain int64) {
		if gain = max(gain, -gain); gain > 0 {
			nonzero, largest = nonzero+1, max(largest, gain)
			if float64(gain) < threshold {
				tiny++
			}
		}
	}
	if in.IsTable() {
		for e := range in.Entries() {
			weigh(e.Value)
		}
	} else {
		for i := range in.Symbols() {
			for _, gain := range in.Row(i) {
				weigh(gain)
			}
		}
	}
	if nonzero == 0 || 2*tiny < nonzero {
		return 0
	}
	return max(0, in.Decimals()-max(0, len(strconv.FormatInt(largest, 10))-mostDigits))
}

// formatScaled writes gains times 10^power. It is exact, as a gain has at most 15 digits.
func formatScaled(in *caa.Instance, power int) func(int64) string {
	unit := math.Pow10(in.Decimals() - power)
	return func(gain int64) string { return strconv.FormatFloat(float64(gain)/unit, 'f', -1, 64) }
}
