package vector

import "math"

// The loops of a simplex pivot. Each hands the head of its slices to the
// vector form, and does the rest itself. Conversions to float64 forbid fused
// multiply-adds, which would round differently.

// head returns how many of n values the vector form takes.
func head(n int) int {
	if hasAVX2() {
		return n &^ 3
	}
	return 0
}

// AddScaled adds factor·x to y, which is at least as long as x.
func AddScaled(y []float64, factor float64, x []float64) {
	y = y[:len(x)]
	n := head(len(x))
	if n > 0 {
		addScaledAVX2(y, factor, x[:n])
	}
	for k := n; k < len(x); k++ {
		y[k] += float64(factor * x[k])
	}
}

// Multiply multiplies each value of x by its factor.
func Multiply(x, factors []float64) {
	factors = factors[:len(x)]
	n := head(len(x))
	if n > 0 {
		multiplyAVX2(x[:n], factors)
	}
	for k := n; k < len(x); k++ {
		x[k] *= factors[k]
	}
}

// Ratios sets each ratio to (side·loss + tolerance) / rate where the rate,
// sign·side·row, is above minRate, and to +Inf elsewhere. It returns the least.
func Ratios(ratios, row, side, loss []float64, sign, minRate, tolerance float64) float64 {
	row, side, loss = row[:len(ratios)], side[:len(ratios)], loss[:len(ratios)]
	n, least := head(len(ratios)), math.Inf(1)
	if n > 0 {
		least = ratiosAVX2(ratios[:n], row, side, loss, sign, minRate, tolerance, least)
	}
	for j := n; j < len(ratios); j++ {
		ratios[j] = math.Inf(1)
		if rate := sign * side[j] * row[j]; rate > minRate {
			ratios[j] = (float64(side[j]*loss[j]) + tolerance) / rate
			least = min(least, ratios[j])
		}
	}
	return least
}

// Excesses sets each score to −excess²/weight where a value lies outside
// 0..ceiling by an excess above tolerance, and to 0 elsewhere. It returns the least.
func Excesses(scores, value, ceiling, weight []float64, tolerance float64) float64 {
	value, ceiling, weight = value[:len(scores)], ceiling[:len(scores)], weight[:len(scores)]
	n, least := head(len(scores)), 0.0
	if n > 0 {
		least = excessesAVX2(scores[:n], value, ceiling, weight, tolerance)
	}
	for i := n; i < len(scores); i++ {
		scores[i] = 0
		if excess := max(-value[i], value[i]-ceiling[i]); excess > tolerance {
			scores[i] = -excess * excess / weight[i]
			least = min(least, scores[i])
		}
	}
	return least
}

// NextAtMost returns the first index from the given one whose value is at most limit, or −1.
func NextAtMost(x []float64, from int, limit float64) int {
	if n := head(len(x) - from); n > 0 {
		from += countAboveAVX2(x[from:from+n], limit)
	}
	for ; from < len(x); from++ {
		if x[from] <= limit {
			return from
		}
	}
	return -1
}

// Reweigh adds column·(square·column + cross·tau) to each weight. Where that
// would leave floor or less, it leaves out the term in tau.
func Reweigh(weight, column, tau []float64, square, cross, floor float64) {
	column, tau = column[:len(weight)], tau[:len(weight)]
	n := head(len(weight))
	if n > 0 {
		reweighAVX2(weight[:n], column, tau, square, cross, floor)
	}
	for i := n; i < len(weight); i++ {
		scaled := float64(square * column[i])
		if updated := weight[i] + float64(column[i]*(scaled+float64(cross*tau[i]))); updated > floor {
			weight[i] = updated
		} else {
			weight[i] += float64(column[i] * scaled)
		}
	}
}
