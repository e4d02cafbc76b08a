package generate

import (
	"math"
	"math/rand/v2"

	"github.com/connected-assignment/caa"
)

// A tableClass lists the entries of one symbol after another.
type tableClass struct {
	name string
	// most bounds the number of a symbol's entries.
	most      func(n int) int
	addSymbol func(entries []caa.Entry, symbol, n int, random *rand.Rand) []caa.Entry
}

func tableClasses() []tableClass {
	return []tableClass{
		{"jobs", func(n int) int { return min(n, longestDelay+1) }, addJob},
		{"uplink", countBlocks, addUser},
	}
}

func (c tableClass) instance(m, n int, random *rand.Rand) (*caa.Instance, error) {
	var entries []caa.Entry
	for symbol := range m {
		entries = c.addSymbol(entries, symbol, n, random)
	}
	return caa.NewTable(m, n, entries)
}

const longestJob, longestDelay = 20, 60

// addJob draws a length, a window to start in, and a reward that falls with the delay.
func addJob(entries []caa.Entry, symbol, n int, random *rand.Rand) []caa.Entry {
	length, rate := 1+random.IntN(min(n, longestJob)), 50+random.IntN(151)
	release := random.IntN(n - length + 1)
	for delay := range 1 + min(random.IntN(longestDelay+1), n-length-release) {
		q := caa.Interval{First: release + delay, Last: release + delay + length - 1}
		entries = append(entries, caa.Entry{Symbol: symbol, Interval: q, Value: int64(max(1, rate*(length+5)/10-delay))})
	}
	return entries
}

// LTELengths returns the numbers 2^a·3^b·5^c up to n, which are the lengths
// that LTE's uplink allows, to keep its Fourier transforms cheap.
func LTELengths(n int) (lengths []int) {
	for length := 1; length <= n; length++ {
		rest := length
		for _, prime := range [...]int{2, 3, 5} {
			for rest%prime == 0 {
				rest /= prime
			}
		}
		if rest == 1 {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

func countBlocks(n int) (count int) {
	for _, length := range LTELengths(n) {
		count += n - length + 1
	}
	return count
}

// addUser spreads a user's power over each block of k positions, so that an SNR
// of s becomes s/k, and values the block at the rate of an MMSE receiver.
func addUser(entries []caa.Entry, symbol, n int, random *rand.Rand) []caa.Entry {
	const leastDB, spanDB, correlation, fresh = 8, 12, 0.8, 0.6
	level := fromDecibels(leastDB + mul(spanDB, fraction(random)))
	snr, channel := make([]float64, n), rayleigh(random, 1)
	for j := range snr {
		noise := rayleigh(random, 1)
		channel = phasor{mul(correlation, channel.re) + mul(fresh, noise.re), mul(correlation, channel.im) + mul(fresh, noise.im)}
		snr[j] = mul(level, channel.power())
	}
	before := make([]float64, n+1) // sums of the receiver's mean square errors
	for _, length := range LTELengths(n) {
		k := float64(length)
		for j, s := range snr {
			before[j+1] = before[j] + k/(s+k)
		}
		for first := range n - length + 1 {
			rate := mul(-100*k/math.Ln2, log((before[first+length]-before[first])/k))
			entries = append(entries, caa.Entry{Symbol: symbol, Interval: caa.Interval{First: first, Last: first + length - 1}, Value: round(rate)})
		}
	}
	return entries
}
