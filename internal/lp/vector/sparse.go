package vector

// The sparse loops of a simplex pivot. Their assembly forms check no index, so
// the types here check each index once, when it is given.

// A Step of a triangular solve is x[Target] −= Factor·x[Source].
type Step struct {
	Target, Source int32
	Factor         float64
}

// Steps is a list of steps on vectors of one length.
type Steps struct {
	list   []Step
	length int
}

// NewSteps takes over a list, which must not change while the result is in use.
func NewSteps(list []Step, length int) Steps {
	for _, s := range list {
		if int(max(uint32(s.Target), uint32(s.Source))) >= length {
			panic("vector: a step lies outside its vector")
		}
	}
	return Steps{list, length}
}

// Run takes the steps on x and on y. Two at once cost little more than one.
func (s Steps) Run(x, y []float64) {
	x, y = x[:s.length], y[:s.length]
	if hasAVX2() {
		runAVX2(s.list, x, y)
		return
	}
	for _, step := range s.list {
		x[step.Target] -= float64(step.Factor * x[step.Source])
		y[step.Target] -= float64(step.Factor * y[step.Source])
	}
}

// RunBackward takes the steps in reverse with target and source exchanged, which is the transposed solve.
func (s Steps) RunBackward(y []float64) {
	y = y[:s.length]
	if hasAVX2() {
		runBackwardAVX2(s.list, y)
		return
	}
	for k := len(s.list) - 1; k >= 0; k-- {
		step := s.list[k]
		y[step.Source] -= float64(step.Factor * y[step.Target])
	}
}

// Ends are the rows in which a column has +1, −1 and +1.
type Ends struct {
	To, From, Symbol int32
}

// A Network is a list of columns with three entries each.
type Network struct {
	columns []Ends
	rows    int
}

// NewNetwork takes over a list, which must not change while the result is in use.
func NewNetwork(columns []Ends, rows int) Network {
	for _, c := range columns {
		if int(max(uint32(c.To), uint32(c.From), uint32(c.Symbol))) >= rows {
			panic("vector: a column has an entry outside the rows")
		}
	}
	return Network{columns, rows}
}

// Price sets products to y times each column.
func (n Network) Price(y, products []float64) {
	y, products = y[:n.rows], products[:len(n.columns)]
	if hasAVX2() {
		priceAVX2(n.columns, y, products)
		return
	}
	for j, c := range n.columns {
		products[j] = y[c.To] - y[c.From] + y[c.Symbol]
	}
}
