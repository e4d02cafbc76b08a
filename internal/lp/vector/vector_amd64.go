//go:build !purego

package vector

import "golang.org/x/sys/cpu"

func hasAVX2() bool { return cpu.X86.HasAVX2 }

//go:noescape
func sweepAVX2(gains, entry, open, rise, holder []int32)

//go:noescape
func addScaledAVX2(y []float64, factor float64, x []float64)

//go:noescape
func ratiosAVX2(ratios, row, side, loss []float64, sign, minRate, tolerance, none float64) float64

//go:noescape
func excessesAVX2(scores, value, ceiling, weight []float64, tolerance float64) float64

//go:noescape
func countAboveAVX2(x []float64, limit float64) int

//go:noescape
func reweighAVX2(weight, column, tau []float64, square, cross, floor float64)

//go:noescape
func subtractFourAVX2(x, y []float64, columns *[4][]float64, multiples *[4][2]float64)

//go:noescape
func runAVX2(steps []Step, x, y []float64)

//go:noescape
func runBackwardAVX2(steps []Step, y []float64)

//go:noescape
func priceAVX2(columns []Ends, y, products []float64)

//go:noescape
func multiplyAVX2(x, factors []float64)

//go:noescape
func findPathsAVX2(ends []int32, links []link, weights, asked, lengths, last []Row)

//go:noescape
func followPathsAVX2(end int, links []link, last, counts, uses *int16, isCounted bool)

//go:noescape
func stepAVX2(symbols []symbolState, uses, asked []Row, f *factors)
