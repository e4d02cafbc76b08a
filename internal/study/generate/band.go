package generate

import (
	"cmp"
	"math/rand/v2"
)

// DefaultWidth is that of a [Band] whose Width is 0.
const DefaultWidth = 40

// A Band is the stretch of a long array on which a symbol has uniform gains.
type Band struct {
	Width int
	// FarGain, if positive, makes the gains outside the band uniform in 1..FarGain.
	FarGain int64
}

func (b Band) fill(gains [][]int64, random *rand.Rand) {
	n := len(gains[0])
	width := min(cmp.Or(b.Width, DefaultWidth), n)
	firsts := make([]int, len(gains))
	for i, row := range gains {
		firsts[i] = random.IntN(n - width + 1)
		uniform(LargestGain)([][]int64{row[firsts[i]:][:width]}, random)
	}
	if b.FarGain == 0 {
		return
	}
	// These come last, so that the bands do not depend on them.
	for i, row := range gains {
		for j := range row {
			if j < firsts[i] || j >= firsts[i]+width {
				row[j] = 1 + random.Int64N(b.FarGain)
			}
		}
	}
}
