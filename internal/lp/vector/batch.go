package vector

// A Batch subtracts multiples of columns from two vectors, four columns at a time.
type Batch struct {
	columns   [4][]float64
	multiples [4][2]float64
	count     int
}

// Subtract takes a multiple of a column from x, and another from y, at the latest in [Batch.Finish].
func (b *Batch) Subtract(x, y []float64, forX, forY float64, column []float64) {
	b.columns[b.count], b.multiples[b.count][0], b.multiples[b.count][1] = column[:len(x)], forX, forY
	if b.count++; b.count == len(b.columns) {
		b.Finish(x, y)
	}
}

// Finish does what is pending. x and y must be those of each call of Subtract.
func (b *Batch) Finish(x, y []float64) {
	if b.count == 0 {
		return
	}
	for k := b.count; k < len(b.columns); k++ {
		b.columns[k], b.multiples[k] = b.columns[0], [2]float64{}
	}
	y, b.count = y[:len(x)], 0
	n := head(len(x))
	if n > 0 {
		subtractFourAVX2(x[:n], y, &b.columns, &b.multiples)
	}
	for i := n; i < len(x); i++ {
		restX, restY := x[i], y[i]
		for k := range b.columns {
			entry := b.columns[k][i]
			restX, restY = restX-float64(b.multiples[k][0]*entry), restY-float64(b.multiples[k][1]*entry)
		}
		x[i], y[i] = restX, restY
	}
}
