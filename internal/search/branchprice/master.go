package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// A column is a symbol with a shape. It never changes, so nodes share it.
type column struct {
	symbol   int
	vertices []int32
	gain     int64 // times Scale
	key      uint64
}

// weight is the gain less the positions' prices and the symbol's.
func (c *column) weight(prices shapes.Prices) int64 {
	weight := c.gain - prices.Symbol[c.symbol]
	for _, v := range c.vertices {
		weight -= prices.Position[v]
	}
	return weight
}

// A basis is what a master needs to go on where another has stopped.
type basis struct {
	columns []*column
	// A weight is positive if its variable is basic. Those of slacks go by symbol, then position.
	weights, slackWeights []float32
	duals                 shapes.Prices
}

func (b *basis) clone() basis {
	return basis{slices.Clone(b.columns), slices.Clone(b.weights), slices.Clone(b.slackWeights), b.duals.Clone()}
}

// A master is the LP over the columns found so far. It has a row for each
// symbol, and one for each position at which columns can clash.
//
// The simplex sees the gains less the last duals, which are integers, and in a
// unit that shrinks with the gap. So gains of any size are told apart to the last digit.
type master struct {
	*shapes.Problem
	basis
	rules     *shapes.Rules
	contested shapes.Set
	known     map[uint64]struct{}
	// shortfall is what the LP earns for each part of a symbol that it leaves
	// out: zero, unless the symbol must be placed.
	shortfall []int64

	solver   simplex.Growing
	problem  simplex.Problem
	matrix   matrix
	rowOf    []int32 // by position, or −1
	position []int32 // by row after the symbols'
	shift    shapes.Prices
	unit     float64
	loaded   int  // how many of the columns the solver has
	stale    bool // whether the solver must be loaded afresh
	start    []simplex.Basic
	closed   []int

	value int64
	x     []float64 // by column
	unmet bool      // whether a symbol that must be placed is not, in full
	point []float64
}

const (
	// unbounded is an upper bound that no variable reaches.
	unbounded = 4
	// noise, in the master's unit, is a reduced cost too small to care about.
	noise = 1e-7
)

func newMaster(p *shapes.Problem) *master {
	return &master{Problem: p, known: map[uint64]struct{}{}, shortfall: make([]int64, p.M), shift: p.NewPrices()}
}

// resume starts from a copy of a basis.
func (m *master) resume(b *basis, rules *shapes.Rules) {
	m.basis = b.clone()
	m.obey(rules)
}

// obey drops the columns that break the rules.
func (m *master) obey(rules *shapes.Rules) {
	m.rules, m.contested = rules, rules.Contested()
	m.keep(func(j int) bool { return rules.Admit(m.columns[j].symbol, m.columns[j].vertices) })
}

func (m *master) keep(wanted func(j int) bool) {
	clear(m.known)
	kept := 0
	for j, c := range m.columns {
		if wanted(j) {
			m.columns[kept], m.weights[kept], m.known[c.key] = c, m.weights[j], struct{}{}
			if j < len(m.x) {
				m.x[kept] = m.x[j]
			}
			kept++
		}
	}
	m.x = m.x[:min(len(m.x), kept)]
	m.columns, m.weights, m.loaded, m.stale = m.columns[:kept], m.weights[:kept], kept, true
}

// purge keeps the basic columns, and so many of the others, by reduced cost.
func (m *master) purge(spare int) {
	var losses []int64
	loss := make([]int64, len(m.columns))
	for j, c := range m.columns {
		if m.weights[j] == 0 {
			loss[j] = -c.weight(m.duals)
			losses = append(losses, loss[j])
		}
	}
	if len(losses) > spare {
		slices.Sort(losses)
		m.keep(func(j int) bool { return m.weights[j] > 0 || loss[j] < losses[spare] })
	}
}

func (m *master) rows() int { return m.M + len(m.position) }

// add takes a shape as a column unless it has it. If gainful is set, it takes
// only one that could raise the LP's value.
func (m *master) add(symbol int, vertices []int32, gainful bool) bool {
	c, gains := column{symbol: symbol, vertices: vertices, key: mix(uint64(symbol) + 1<<32)}, m.Row(symbol)
	for _, v := range vertices {
		c.gain, c.key = c.gain+gains[v], c.key+mix(uint64(v))
	}
	if c.gain *= m.Scale; gainful && float64(c.weight(m.duals)) <= 10*noise*m.unit {
		return false
	}
	if _, ok := m.known[c.key]; ok {
		return false
	}
	m.known[c.key] = struct{}{}
	m.columns, m.weights = append(m.columns, &column{symbol, slices.Clone(vertices), c.gain, c.key}), append(m.weights, 0)
	if top := int(vertices[0]); m.Forest != nil && !m.stale && m.rowOf[top] < 0 && m.contested.Has(top) {
		m.stale = true
	}
	return true
}

func mix(key uint64) uint64 { return math.Float64bits(1+simplex.Jitter(key)) * 0x9e3779b97f4a7c15 }

// chooseRows gives a row to each contested position. Two subtrees that meet
// share the top of one, so in a forest the tops are enough.
func (m *master) chooseRows() {
	wanted := m.contested
	if m.Forest != nil {
		wanted = make(shapes.Set, len(wanted))
		for _, c := range m.columns {
			if top := int(c.vertices[0]); m.contested.Has(top) {
				wanted.Add(top)
			}
		}
	}
	m.rowOf, m.position = reuse.Filled(m.rowOf, m.N, -1), m.position[:0]
	for v := range wanted.All() {
		m.rowOf[v], m.position = int32(m.rows()), append(m.position, int32(v))
	}
	for v, row := range m.rowOf {
		if row < 0 {
			m.duals.Position[v], m.slackWeights[m.M+v] = 0, 1
		}
	}
}

// slot returns where a row's slack has its weight.
func (m *master) slot(row int) int {
	if row < m.M {
		return row
	}
	return m.M + int(m.position[row-m.M])
}

// price returns a row's place among prices.
func (m *master) price(prices shapes.Prices, row int) *int64 {
	if row < m.M {
		return &prices.Symbol[row]
	}
	return &prices.Position[m.position[row-m.M]]
}

// load gives the solver the slacks, and then the columns that it had before.
func (m *master) load() {
	m.chooseRows()
	m.shift.CopyFrom(m.duals)
	m.matrix.reset(m.rows())
	p := &m.problem
	*p = simplex.Problem{Matrix: &m.matrix, Gain: p.Gain[:0], Upper: p.Upper[:0], RightSide: p.RightSide[:0], Noise: noise}
	m.start = m.start[:0]
	for row := range m.rows() {
		gain := -*m.price(m.shift, row)
		if row < m.M {
			gain += m.shortfall[row]
		}
		// Unequal right sides keep the primal method from stalling on a vertex that is nearly integer.
		p.RightSide = append(p.RightSide, 1+perturbation*(1+simplex.Jitter(uint64(m.slot(row)))))
		p.Gain, p.Upper = append(p.Gain, float64(gain)/m.unit), append(p.Upper, unbounded)
		if weight := m.slackWeights[m.slot(row)]; weight > 0 {
			m.start = append(m.start, simplex.Basic{Column: row, Weight: float64(weight)})
		}
	}
	for j, c := range m.columns[:m.loaded] {
		if m.append(c); m.weights[j] > 0 {
			m.start = append(m.start, simplex.Basic{Column: m.rows() + j, Weight: float64(m.weights[j])})
		}
	}
	m.solver.Load(*p, m.start)
}

func (m *master) append(c *column) {
	m.matrix.rows = append(m.matrix.rows, int32(c.symbol))
	for _, v := range c.vertices {
		if row := m.rowOf[v]; row >= 0 {
			m.matrix.rows = append(m.matrix.rows, row)
		}
	}
	m.matrix.ends = append(m.matrix.ends, int32(len(m.matrix.rows)))
	gain := float64(c.weight(m.shift))/m.unit - noise*simplex.Jitter(c.key)
	m.problem.Gain, m.problem.Upper = append(m.problem.Gain, gain), append(m.problem.Upper, unbounded)
}

// solve finds the optimum, to a small share of the given gap. It reports false if the simplex could not.
func (m *master) solve(ctx context.Context, gap int64) bool {
	if unit := float64(max(gap, m.Scale)); m.stale || unit < m.unit/64 {
		m.stale, m.unit = true, unit
	}
	status := simplex.Optimal
	if m.stale {
		m.load()
		status = m.solver.Solve(ctx, math.Inf(-1))
	}
	if status == simplex.Optimal && m.loaded < len(m.columns) {
		for _, c := range m.columns[m.loaded:] {
			m.append(c)
		}
		status = m.solver.Grow(ctx, m.problem)
	}
	m.loaded, m.stale = len(m.columns), status != simplex.Optimal
	if status == simplex.Optimal {
		m.read()
	}
	return status == simplex.Optimal
}

// read takes the solver's optimum.
func (m *master) read() {
	rows := m.rows()
	clear(m.weights)
	for row, dual := range m.solver.Duals() {
		price := *m.price(m.shift, row) + toPrice(dual*m.unit)
		if row >= m.M || len(m.rules.Required(row)) == 0 {
			price = max(price, 0)
		}
		*m.price(m.duals, row), m.slackWeights[m.slot(row)] = min(max(price, -shapes.MaxPrice), shapes.MaxPrice), 0
	}
	m.duals.Limit()
	m.start = m.solver.Basis(m.start[:0])
	for _, b := range m.start {
		if b.Column < rows {
			m.slackWeights[m.slot(b.Column)] = float32(b.Weight)
		} else {
			m.weights[b.Column-rows] = float32(b.Weight)
		}
	}
	m.point = m.solver.Primal(m.point)
	m.value, m.x, m.unmet = m.duals.Bound(), m.point[rows:], false
	for i, slack := range m.point[:m.M] {
		m.unmet = m.unmet || slack > whole && len(m.rules.Required(i)) > 0
	}
}

// probe returns by how much a few pivots lower the solved LP under one more decision, in the master's unit.
func (m *master) probe(q question, a answer) float64 {
	m.closed = m.closed[:0]
	if a == yes {
		m.closed = append(m.closed, q.symbol)
	}
	for j, c := range m.columns {
		own := c.symbol == q.symbol
		if a == no && !own {
			continue
		}
		if holds := slices.Contains(c.vertices, int32(q.position)); a == yes && own != holds || a == no && holds {
			m.closed = append(m.closed, m.rows()+j)
		}
	}
	before := m.solver.Objective()
	return before - m.solver.Probe(m.closed, probePivots, before-4)
}

// optimum returns the root LP's value in units of gain, free of the noise in the duals and the right sides.
func (m *master) optimum() float64 {
	var rest float64
	for j, x := range m.x {
		rest += x * float64(m.columns[j].weight(m.duals))
	}
	for row, slack := range m.point[:m.rows()] {
		rest -= slack * float64(*m.price(m.duals, row))
	}
	return (float64(m.value) + rest) / float64(m.Scale)
}

func toPrice(x float64) int64 {
	if math.IsNaN(x) {
		return 0
	}
	return int64(math.Round(min(max(x, -shapes.MaxPrice), shapes.MaxPrice)))
}

// whole is how far from an integer a value may be and still count as one.
const whole = 1e-3

// A share is a column with its value in the LP.
type share struct {
	*column
	x float64
}

// support returns the columns of the last optimum, the largest shares first.
func (m *master) support() (shares []share) {
	for j, x := range m.x {
		if x > whole {
			shares = append(shares, share{m.columns[j], x})
		}
	}
	slices.SortStableFunc(shares, func(a, b share) int { return cmp.Compare(b.x, a.x) })
	return shares
}
