//go:build !amd64 || purego

package vector

func hasAVX2() bool { return false }

// These are never called.
var (
	sweepAVX2      func(gains, entry, open, rise, holder []int32)
	addScaledAVX2  func(y []float64, factor float64, x []float64)
	ratiosAVX2     func(ratios, row, side, loss []float64, sign, minRate, tolerance, none float64) float64
	excessesAVX2   func(scores, value, ceiling, weight []float64, tolerance float64) float64
	countAboveAVX2 func(x []float64, limit float64) int
	reweighAVX2    func(weight, column, tau []float64, square, cross, floor float64)

	subtractFourAVX2 func(x, y []float64, columns *[4][]float64, multiples *[4][2]float64)
	runAVX2          func(steps []Step, x, y []float64)
	runBackwardAVX2  func(steps []Step, y []float64)
	priceAVX2        func(columns []Ends, y, products []float64)
	multiplyAVX2     func(x, factors []float64)

	findPathsAVX2   func(ends []int32, links []link, weights, asked, lengths, last []Row)
	followPathsAVX2 func(end int, links []link, last, counts, uses *int16, isCounted bool)
	stepAVX2        func(symbols []symbolState, uses, asked []Row, f *factors)
)
