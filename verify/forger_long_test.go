package verify_test

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
)

// corridor draws floors around the lengths that paths have, or far below them.
func (f *forger) corridor(prices []int64) *certificate.Corridor {
	c, n := &certificate.Corridor{}, f.in.Positions()
	deep := f.oneIn(3)
	for node := range n + 1 {
		floor := f.price() * pick(f, []int64{-1, 1})
		if deep || node == n || f.oneIn(2) {
			floor = -1 << 55
		}
		c.Floors = append(c.Floors, floor)
	}
	if f.oneIn(2) { // the highest last floor that does not refute the claim by itself
		c.Floors[n] = (f.file.Value+1)*f.file.Scale - 1
		for _, price := range prices {
			c.Floors[n] -= price
		}
	}
	for _, price := range prices {
		q := f.interval(n + 1)
		if f.oneIn(2) {
			q = caa.Interval{Last: n}
		}
		c.Homes, c.Away = append(c.Homes, [2]int{q.First, q.Last}), append(c.Away, pick(f, []int64{price, min(price, 0), min(price, f.price())}))
	}
	switch i := f.IntN(len(prices)); f.IntN(30) {
	case 0, 1, 8, 9:
		c.Away[i], c.Homes[i] = prices[i]+1+f.price(), [2]int{0, n}
	case 2, 3:
		c.Away[i] = -f.price()
	case 4:
		c.Away[i] = f.wild()
	case 5:
		c.Floors[f.IntN(n+1)] = f.wild()
	case 6:
		c.Homes[i] = [2]int{f.IntN(n+3) - 1, f.IntN(n+3) - 1}
	case 7:
		c.Floors = c.Floors[1:]
	}
	return c
}

// parts draws a partition, which may lose a symbol or a border that the best assignment needs.
// Each part has its true value, or else one is lowered so that they add up to the claim.
func (f *forger) parts(presolved bool, depth int) []certificate.Part {
	parts := make([]certificate.Part, 1+f.IntN(2))
	for _, i := range f.Perm(f.in.Symbols()) {
		switch part := &parts[f.IntN(len(parts))]; {
		case f.oneIn(15):
		case presolved && f.oneIn(3) && part.Symbols != nil:
			part.Spare = append(part.Spare, i)
		default:
			part.Symbols = append(part.Symbols, i)
		}
	}
	parts = slices.DeleteFunc(parts, func(p certificate.Part) bool { return p.Symbols == nil })
	excess := f.file.Certain - f.file.Value
	for k := range parts {
		part, lost := &parts[k], pick(f, []int{2, 6, 1000, 1000})
		for node := range f.in.Positions() + 1 {
			if !f.oneIn(lost) {
				part.Borders = append(part.Borders, node)
			}
		}
		part.Value = f.bestOf(*part)
		excess += part.Value
		f.supportPart(part, depth)
	}
	if len(parts) > 0 && f.oneIn(2) {
		parts[f.IntN(len(parts))].Value -= excess
	} else if len(parts) > 0 && f.oneIn(10) {
		parts[0].Value = f.wild()
	}
	return parts
}

// bestOf returns the most that a part's symbols gain from border to border, beyond what is certain.
func (f *forger) bestOf(part certificate.Part) (best int64) {
	for _, v := range f.allowed {
		value, fits := v.value, true
		for symbol, q := range v.assignment.Blocks() {
			fits = fits && slices.Contains(part.Symbols, symbol) && slices.Contains(part.Borders, q.First) && slices.Contains(part.Borders, q.Last+1)
			for j := q.First; j <= q.Last && f.file.Certain != 0; j++ {
				value -= f.leastGain(j)
			}
		}
		if fits {
			best = max(best, value)
		}
	}
	return best
}

func (f *forger) leastGain(position int) int64 {
	least := f.in.Gain(0, position)
	for i := range f.in.Symbols() {
		least = min(least, f.in.Gain(i, position))
	}
	return least
}

func (f *forger) supportPart(part *certificate.Part, depth int) {
	in, err := caa.NewTable(len(part.Symbols), max(len(part.Borders)-1, 1), nil) // only its size is used
	if err != nil {
		panic(err)
	}
	inner := &forger{Rand: f.Rand, problem: problem{in: in}}
	file := inner.supportByTree(certificate.File{}, min(depth, 1))
	part.Scale, part.Cuts, part.Tree = file.Scale, file.Cuts, file.Tree
}

// supportByParts gives a claim the parts that presolve might have left.
func (f *forger) supportByParts(claim certificate.File) certificate.File {
	f.file = claim
	if !f.in.IsTable() && f.oneIn(2) {
		for j := range f.in.Positions() {
			f.file.Certain += f.leastGain(j)
		}
	}
	f.file.Scale, f.file.Parts = 1, f.parts(true, 1)
	if f.oneIn(10) {
		f.file.Certain--
	}
	return f.file
}
