package verify_test

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/verify"
)

// A graphForger claims the second best value. It branches until it has nearly
// pinned down the best assignment, gives each symbol at each leaf the true weight
// of its heaviest shape, and then cheats by as little as makes the sum small
// enough. So the file hangs on the checker's finding one shape.
type graphForger struct {
	*forger
	shapes []uint // all of them, as sets of positions
	scale  int64
}

func newGraphForger(t *testing.T, seed uint64) *graphForger {
	f := &graphForger{forger: &forger{Rand: rand.New(rand.NewPCG(seed, 1))}}
	g, shape := f.graph(t)
	rows := make([][]int64, 1+f.IntN(2))
	for i := range rows {
		for range g.Vertices() {
			rows[i] = append(rows[i], f.Int64N(9)*min(f.Int64N(3), 1))
		}
	}
	array, err := caa.NewInstance(rows)
	require.NoError(t, err)
	f.in, err = array.OnGraph(g, shape)
	require.NoError(t, err)
	for set := uint(0); set < 1<<g.Vertices(); set++ {
		if isShape(f.in, set) {
			f.shapes = append(f.shapes, set)
		}
	}
	f.list(caa.NewAssignment(g.Vertices()), 0, 0, 0)
	slices.SortStableFunc(f.worse, func(a, b valued) int { return int(b.value - a.value) })
	f.best = f.worse[0]
	f.worse = slices.DeleteFunc(f.worse, func(v valued) bool { return v.value == f.best.value })
	return f
}

func (f *graphForger) graph(t *testing.T) (*caa.Graph, caa.Shape) {
	g, err := caa.NewGrid(2, 2+f.IntN(3))
	if f.oneIn(2) {
		g, err = caa.NewGrid(3, 2+f.IntN(2))
	}
	require.NoError(t, err)
	if f.oneIn(2) {
		return g, pick(f.forger, []caa.Shape{caa.ShapeConnected, caa.ShapeRectangle})
	}
	n := 4 + f.IntN(5)
	name := f.Perm(n)
	edges := [][2]int{{name[0], name[1]}, {name[0], name[2]}, {name[0], name[3]}} // so that it is no path
	for v := 4; v < n; v++ {
		edges = append(edges, [2]int{name[v], name[f.IntN(v+1)]})
	}
	for range f.IntN(2) * f.IntN(4) {
		edges = append(edges, [2]int{f.IntN(n), f.IntN(n)})
	}
	g, err = caa.NewGraph(n, edges)
	require.NoError(t, err)
	return g, caa.ShapeConnected
}

// isShape takes out one vertex after another that is next to those taken out before.
func isShape(in *caa.Instance, set uint) bool {
	g, left := in.Graph(), set&(set-1)
	for range g.Vertices() {
		for v := range g.Vertices() {
			for _, u := range g.Neighbors(v) {
				left &^= (set &^ left) >> v & 1 << u
			}
		}
	}
	if _, width := g.Grid(); in.Shape() == caa.ShapeRectangle {
		for u := range g.Vertices() {
			for v := range g.Vertices() {
				if corner := u - u%width + v%width; set>>u&(set>>v)&^(set>>corner)&1 != 0 {
					return false
				}
			}
		}
	}
	return left == 0
}

// list keeps an assignment for each value that the symbols from the given one on can reach.
func (f *graphForger) list(a caa.Assignment, symbol int, taken uint, value int64) {
	if symbol == f.in.Symbols() {
		if !slices.ContainsFunc(f.worse, func(v valued) bool { return v.value == value }) {
			f.worse = append(f.worse, valued{a, value})
		}
		return
	}
	for _, set := range f.shapes {
		if set&taken != 0 {
			continue
		}
		next, gain := slices.Clone(a), int64(0)
		for v := range next {
			if set>>v&1 != 0 {
				next[v], gain = symbol, gain+f.in.Gain(symbol, v)
			}
		}
		f.list(next, symbol+1, taken|set, value+gain)
	}
}

// forge returns a file for a claim. It cheats only where the best assignment lies, unless the claim is true.
func (f *graphForger) forge(claim valued) certificate.File {
	f.scale = pick(f.forger, []int64{1, 1, 2, 1000})
	file := certificate.File{Value: claim.value, Assignment: claim.assignment, Scale: f.scale}
	file.BindToGraph(f.in)
	symbols := f.in.Symbols()
	file.Tree = f.tree(claim.value, make([]uint, symbols), make([]uint, symbols), f.IntN(5))
	if f.oneIn(3) {
		file.Tree = f.labels()
	}
	switch f.IntN(40) {
	case 0:
		file.Scale = f.wild()
	case 1:
		file.Value = f.best.value + 1 + f.Int64N(2)*1000
	case 2:
		file.Assignment, file.Value = f.greedy()
	}
	return file
}

// labels hangs on the checker's sweep alone: any prices and any order are allowed.
func (f *graphForger) labels() *certificate.Node {
	n := f.in.Positions()
	m := certificate.Multipliers{Symbols: make([]int64, f.in.Symbols()), Positions: make([]int64, n)}
	for v := range m.Positions {
		m.Positions[v] = f.Int64N(2) * f.Int64N(9*f.scale)
	}
	node := &certificate.Node{Multipliers: []certificate.Multipliers{m}, Labels: true, Order: f.Perm(n)}
	switch f.IntN(20) {
	case 0:
		node.Order = node.Order[1:]
	case 1:
		node.Order[0] = pick(f.forger, []int{-1, n, node.Order[1]})
	case 2:
		m.Positions[0], m.Positions[1] = f.wild(), f.wild()
	}
	return node
}

// greedy gives each position to its best symbol, and claims more if that happens to be allowed.
func (f *graphForger) greedy() (a caa.Assignment, value int64) {
	a = make(caa.Assignment, f.in.Positions())
	for v := range a {
		for i := range f.in.Symbols() {
			if f.in.Gain(i, v) > f.in.Gain(a[v], v) {
				a[v] = i
			}
		}
		value += f.in.Gain(a[v], v)
	}
	return a, max(value, f.best.value+1)
}

func (f *graphForger) tree(value int64, must, mustNot []uint, depth int) *certificate.Node {
	if depth == 0 {
		return &certificate.Node{Multipliers: []certificate.Multipliers{f.leaf(value, must, mustNot)}}
	}
	b := &certificate.Branch{Question: certificate.Holds, Symbol: f.IntN(f.in.Symbols()), Position: f.IntN(f.in.Positions())}
	bit, with, others, without := uint(1)<<b.Position, slices.Clone(must), slices.Clone(mustNot), slices.Clone(mustNot)
	for i := range others {
		others[i] |= bit
	}
	with[b.Symbol], others[b.Symbol], without[b.Symbol] = must[b.Symbol]|bit, mustNot[b.Symbol], mustNot[b.Symbol]|bit
	node := &certificate.Node{Branch: b, Yes: f.tree(value, with, others, depth-1), No: f.tree(value, must, without, depth-1)}
	switch f.IntN(200) {
	case 0:
		node.Yes = nil
	case 1:
		node.No = nil
	case 2:
		b.Symbol = pick(f.forger, []int{caa.Empty, f.in.Symbols()})
	case 3:
		b.Position = pick(f.forger, []int{-1, f.in.Positions()})
	}
	return node
}

// leaf tries a few prices, and cheats on the best of them if it is not good enough.
func (f *graphForger) leaf(value int64, must, mustNot []uint) (best certificate.Multipliers) {
	const tries = 25
	excess, prices := int64(1<<62), make([]int64, f.in.Positions())
	for v := range prices {
		prices[v] = min(f.in.Gain(0, v), f.in.Gain(f.in.Symbols()-1, v)) * f.scale
	}
	for try := 0; try < tries && excess > 0; try++ {
		m, sum := certificate.Multipliers{Positions: slices.Clone(prices)}, 1-(value+1)*f.scale
		m.Positions[f.IntN(len(prices))] = f.Int64N(9*f.scale) - f.Int64N(2)*f.Int64N(2)
		for i := range must {
			m.Symbols = append(m.Symbols, f.heaviest(i, m.Positions, must[i], mustNot[i]))
		}
		for _, price := range slices.Concat(m.Symbols, m.Positions) {
			sum += price
		}
		if sum <= excess && (slices.Min(m.Positions) >= 0 || value < f.best.value && f.oneIn(4) || try == 0 && sum <= 0) {
			best, excess, prices = m, sum, m.Positions
		}
	}
	if best.Symbols == nil {
		return f.leaf(value, must, mustNot)
	}
	unused := mustNot[0] & mustNot[len(mustNot)-1]
	switch cheated := &best.Symbols[f.IntN(len(must))]; {
	case excess <= 0 || f.oneIn(20):
	case unused != 0 && f.oneIn(2):
		best.Positions[bits.TrailingZeros(unused)] -= excess
	case f.oneIn(10):
		best.Positions[f.IntN(len(prices))], best.Positions[f.IntN(len(prices))] = f.wild(), f.wild()
		clear(best.Symbols)
	case f.oneIn(10):
		*cheated, best.Symbols[0] = f.wild(), f.wild()
	default:
		*cheated -= excess
	}
	return best
}

func (f *graphForger) heaviest(symbol int, prices []int64, must, mustNot uint) int64 {
	heaviest := -1000 * f.scale
	for _, set := range f.shapes {
		if set&must != must || set&mustNot != 0 {
			continue
		}
		var weight int64
		for v, price := range prices {
			weight += int64(set>>v&1) * (f.in.Gain(symbol, v)*f.scale - price)
		}
		heaviest = max(heaviest, weight)
	}
	return heaviest
}

func TestForgerProvesNothingFalseOnGraphs(t *testing.T) {
	const perProblem = 20
	problems, trueOnesAccepted := *forgeries/perProblem/4, 0
	for seed := range uint64(problems) {
		f := newGraphForger(t, seed)
		check := func(file certificate.File) (string, error) {
			var text bytes.Buffer
			require.NoError(t, file.Write(&text))
			_, err := verify.Certificate(t.Context(), f.in, bytes.NewReader(text.Bytes()))
			return text.String(), err
		}
		for range perProblem * min(len(f.worse), 1) {
			text, err := check(f.forge(f.worse[0]))
			require.NotNil(t, err, "a forgery was accepted: seed %d\n%s", seed, text)
			require.ErrorIs(t, err, verify.ErrRefuted)
		}
		if _, err := check(f.forge(f.best)); err == nil {
			trueOnesAccepted++
		}
	}
	require.Greater(t, trueOnesAccepted, problems/4, "the forgeries fail for trifles")
}
