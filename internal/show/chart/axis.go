package chart

import (
	"math"
	"slices"
	"strconv"
)

// An axis maps the values from low to high onto the pixels from from to to.
type axis struct {
	low, high float64
	log       bool
	ticks     []tick
	from, to  float64
}

type tick struct {
	value float64
	label string
}

func (a axis) place(value float64) float64 {
	share := 0.5
	if a.log {
		share = math.Log(value/a.low) / math.Log(a.high/a.low)
	} else if a.high > a.low {
		share = (value - a.low) / (a.high - a.low)
	}
	return a.from + share*(a.to-a.from)
}

// countAxis marks the counts themselves, as far as their labels have room.
func countAxis(counts []int) axis {
	slices.Sort(counts)
	a := axis{low: float64(counts[0]), high: float64(counts[len(counts)-1])}
	for _, count := range counts {
		if a.ticks == nil || float64(count)-a.ticks[len(a.ticks)-1].value > (a.high-a.low)/14 {
			a.ticks = append(a.ticks, tick{float64(count), strconv.Itoa(count)})
		}
	}
	return a
}

// linearAxis widens a range to round ticks, 1, 2 or 5 times a power of ten apart.
func linearAxis(low, high float64) axis {
	const mostSteps, leastSpan, slack = 8, 0.004, 1e-9
	low = min(low, high-leastSpan*max(1, math.Abs(high)))
	power := int(math.Floor(math.Log10((high - low) / mostSteps)))
	var step float64
	for _, multiple := range []float64{1, 2, 5, 10} {
		if step = multiple * math.Pow10(power); (high-low)/step <= mostSteps {
			break
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+slack)))
	first, last := int(math.Floor(low/step+slack)), int(math.Ceil(high/step-slack))
	a := axis{low: float64(first) * step, high: float64(last) * step}
	for k := first; k <= last; k++ {
		a.ticks = append(a.ticks, tick{float64(k) * step, strconv.FormatFloat(float64(k)*step, 'f', decimals, 64)})
	}
	return a
}

// logAxis widens a positive range to powers of ten.
func logAxis(low, high float64) axis {
	first := int(math.Floor(math.Log10(low)))
	last := max(first+1, int(math.Ceil(math.Log10(high))))
	a := axis{low: math.Pow10(first), high: math.Pow10(last), log: true}
	for power := first; power <= last; power++ {
		a.ticks = append(a.ticks, tick{math.Pow10(power), strconv.FormatFloat(math.Pow10(power), 'f', -1, 64)})
	}
	return a
}

// logCountAxis widens a range of positive counts to 1, 2 or 5 times a power of
// ten, and marks those numbers, or only the powers if the range is wide.
func logCountAxis(low, high int) axis {
	a := axis{log: true}
	for power := 1; a.high < float64(high) || a.high == a.low; power *= 10 {
		for _, count := range []int{power, 2 * power, 5 * power} {
			if count <= low {
				a.low, a.ticks = float64(count), nil
			} else if a.high >= float64(high) && a.high > a.low {
				break
			}
			if a.high = float64(count); count == power || high < 1000*low {
				a.ticks = append(a.ticks, tick{a.high, strconv.Itoa(count)})
			}
		}
	}
	return a
}
