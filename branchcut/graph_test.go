package branchcut_test

import (
	"bytes"
	"context"
	"flag"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/branchprice"
	"github.com/connected-assignment/caa/internal/search/tree"
	"github.com/connected-assignment/caa/verify"
)

var graphInstances = flag.Int("graphs", 250, "how many random instances of each kind of graph to compare with brute force")

var graphKinds = []string{"rectangles", "grid", "forest", "graph"}

func randomGraph(r *rand.Rand, kind string) (*caa.Graph, error) {
	if kind == "rectangles" || kind == "grid" {
		rows := 1 + r.IntN(4)
		return caa.NewGrid(rows, 12/rows-r.IntN(12/rows)/2)
	}
	n := 11 - r.IntN(11)*r.IntN(3)/2
	var edges [][2]int
	name, reach := r.Perm(n), 1+r.IntN(n)
	for v := 1; v < n; v++ {
		if r.IntN(12) > 0 {
			edges = append(edges, [2]int{name[v], name[v-1-r.IntN(min(v, reach))]})
		}
	}
	for k := r.IntN(n); kind == "graph" && k >= 0; k -= 2 {
		edges = append(edges, [2]int{r.IntN(n), r.IntN(n)})
	}
	return caa.NewGraph(n, edges)
}

// randomOnGraph draws gains that are small, large, near the limit, or colours.
func randomOnGraph(t *testing.T, r *rand.Rand, kind string) *caa.Instance {
	g, err := randomGraph(r, kind)
	require.NoError(t, err)
	rows := make([][]int64, 1+r.IntN(5))
	style, colours := r.IntN(6), r.Perm(g.Vertices())
	for i := range rows {
		for _, colour := range colours {
			var own int64
			if colour%len(rows) == i {
				own = 1
			}
			const huge = caa.MaxTotal / 13
			rows[i] = append(rows[i], []int64{r.Int64N(4), r.Int64N(200), r.Int64N(huge), own, own*100 + r.Int64N(20), own*huge + r.Int64N(3)}[style])
		}
	}
	return onGraph(t, rows, g, kind)
}

func onGraph(t *testing.T, rows [][]int64, g *caa.Graph, kind string) *caa.Instance {
	in, err := caa.NewInstance(rows)
	require.NoError(t, err)
	shape := caa.ShapeConnected
	if kind == "rectangles" {
		shape = caa.ShapeRectangle
	}
	in, err = in.OnGraph(g, shape)
	require.NoError(t, err)
	return in
}

// isShape decides from the definitions, and not by Value.
func isShape(in *caa.Instance, set uint) bool {
	g := in.Graph()
	if _, columns := g.Grid(); in.Shape() == caa.ShapeRectangle {
		var rowsUsed, columnsUsed uint
		for v := range g.Vertices() {
			rowsUsed, columnsUsed = rowsUsed|set>>v&1<<(v/columns), columnsUsed|set>>v&1<<(v%columns)
		}
		if bits.OnesCount(rowsUsed)*bits.OnesCount(columnsUsed) != bits.OnesCount(set) {
			return false
		}
	}
	reached := set & -set
	for before := uint(0); before != reached; {
		before = reached
		for v := range g.Vertices() {
			for _, u := range g.Neighbors(v) {
				reached |= before >> v & 1 << u & set
			}
		}
	}
	return reached == set
}

// optimumOnGraph is a dynamic programme over the sets of positions.
func optimumOnGraph(in *caa.Instance) int64 {
	all := uint(1)<<in.Positions() - 1
	var shapes []uint
	for set := uint(1); set <= all; set++ {
		if isShape(in, set) {
			shapes = append(shapes, set)
		}
	}
	best := make([]int64, all+1)
	for i := range in.Symbols() {
		before := slices.Clone(best)
		for _, set := range shapes {
			var gain int64
			for v, g := range in.Row(i) {
				gain += g * int64(set>>v&1)
			}
			for rest := all &^ set; ; rest = (rest - 1) & all &^ set {
				if best[rest|set] = max(best[rest|set], before[rest]+gain); rest == 0 {
					break
				}
			}
		}
	}
	return slices.Max(best)
}

func TestGraphsAgreeWithBruteForce(t *testing.T) {
	for k, kind := range graphKinds {
		t.Run(kind, func(t *testing.T) {
			for seed := range *graphInstances {
				in := randomOnGraph(t, rand.New(rand.NewPCG(uint64(k), uint64(seed))), kind)
				optimum := optimumOnGraph(in)
				for _, options := range []branchcut.Options{{Threads: 1}, {Threads: 2}, {Threads: 1, Certificate: true}, {Threads: 2, Certificate: true}} {
					result, err := branchcut.Solve(t.Context(), in, options)
					require.NoError(t, err, "seed %d", seed)
					require.Equal(t, branchcut.Optimal, result.Status, "seed %d", seed)
					require.Equal(t, optimum, result.Value, "seed %d", seed)
					value, err := in.Value(result.Assignment)
					require.NoError(t, err, "seed %d", seed)
					require.Equal(t, optimum, value, "seed %d", seed)
					require.Less(t, result.Nodes, int64(300), "seed %d", seed)
					if options.Certificate {
						var text bytes.Buffer
						require.NoError(t, result.WriteCertificate(&text), "seed %d", seed)
						proved, err := verify.Certificate(t.Context(), in, &text)
						require.NoError(t, err, "seed %d", seed)
						require.Equal(t, optimum, proved.Value, "seed %d", seed)
					}
				}
			}
		})
	}
}

// Small instances never need what is kept for hard ones, so these tunings bring it in at once, or keep it out.
func TestEveryMeansOnGraphsAgreesWithBruteForce(t *testing.T) {
	for name, tuning := range map[string]branchprice.Tuning{
		"branching": {Dear: 1e9},
		"tabu":      {},
		"annealing": {Annealing: 1, Start: 1e6},
		"labels":    {Labels: 1e9, Start: 1e9},
	} {
		t.Run(name, func(t *testing.T) {
			var nodes int64
			var labelled bool
			for seed := range *graphInstances {
				in := randomOnGraph(t, rand.New(rand.NewPCG(9, uint64(seed))), []string{"grid", "graph", "graph"}[seed%3])
				if array, _ := certificate.AlongPath(in); array != nil {
					continue
				}
				options := branchprice.Options{Threads: 1 + seed/2%2, Certificate: seed/4%2 == 0, Count: &tree.Count{}, Tuning: &tuning}
				s := branchprice.New(in, options)
				s.Run(t.Context())
				require.Equal(t, optimumOnGraph(in), s.Value(), "seed %d", seed)
				require.Equal(t, s.Value(), s.Bound(), "seed %d", seed)
				if nodes, labelled = nodes+options.Count.Nodes(), labelled || s.ByLabels; options.Certificate {
					var text bytes.Buffer
					require.NoError(t, s.Proof().Write(&text))
					_, err := verify.Certificate(t.Context(), in, &text)
					require.NoError(t, err, "seed %d", seed)
				}
			}
			require.Equal(t, name == "labels", labelled)
			require.True(t, labelled || nodes > 0, "no instance was hard enough")
		})
	}
}

// Larger instances branch more, and only a run without a certificate rules out positions by their prices. The checker is the oracle.
func TestLargerGraphsAgreeWithTheirCertificates(t *testing.T) {
	for k, kind := range graphKinds {
		t.Run(kind, func(t *testing.T) {
			var nodes int64
			for seed := range *graphInstances / 10 {
				r := rand.New(rand.NewPCG(uint64(10+k), uint64(seed)))
				in := largerOnGraph(t, r, kind)
				proved, err := branchcut.Solve(t.Context(), in, branchcut.Options{Threads: 1 + seed%2, Certificate: true})
				require.NoError(t, err)
				var text bytes.Buffer
				require.NoError(t, proved.WriteCertificate(&text), "seed %d", seed)
				optimum, err := verify.Certificate(t.Context(), in, &text)
				require.NoError(t, err, "seed %d", seed)
				s := branchprice.New(in, branchprice.Options{Threads: 2 - seed%2, Count: &tree.Count{}, Tuning: &branchprice.Tuning{Dear: 500}})
				s.Run(t.Context())
				require.Equal(t, []int64{optimum.Value, optimum.Value}, []int64{s.Value(), s.Bound()}, "seed %d", seed)
				nodes += s.Count.Nodes()
			}
			require.Positive(t, nodes)
		})
	}
}

func largerOnGraph(t *testing.T, r *rand.Rand, kind string) *caa.Instance {
	g, err := caa.NewGrid(4+r.IntN(2), 5+r.IntN(2))
	if n := map[string]int{"forest": 90, "graph": 30}[kind]; n > 0 {
		var edges [][2]int
		for v := 1; v < n; v++ {
			if edges = append(edges, [2]int{v, v - r.IntN(min(v, 12)+1)}); kind == "graph" && r.IntN(2) == 0 {
				edges = append(edges, [2]int{v, r.IntN(n)})
			}
		}
		g, err = caa.NewGraph(n, edges)
	}
	require.NoError(t, err)
	rows, largest := make([][]int64, 4+r.IntN(9)), []int64{10, 200, caa.MaxTotal / 100}[r.IntN(3)]
	for i := range rows {
		for range g.Vertices() {
			rows[i] = append(rows[i], r.Int64N(largest))
		}
	}
	return onGraph(t, rows, g, kind)
}

func TestAGraphStoppedAtOnceHasAnAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for k, kind := range graphKinds {
		for seed := range 20 {
			in := randomOnGraph(t, rand.New(rand.NewPCG(uint64(k), uint64(seed))), kind)
			result, err := branchcut.Solve(ctx, in, branchcut.Options{})
			require.NoError(t, err)
			value, err := in.Value(result.Assignment)
			require.NoError(t, err)
			require.Equal(t, result.Value, value)
			require.GreaterOrEqual(t, result.Bound, optimumOnGraph(in))
		}
	}
}

func TestOptionsOfArraysAreRefusedOnAGraph(t *testing.T) {
	in := randomOnGraph(t, rand.New(rand.NewPCG(1, 1)), "grid")
	for _, options := range []branchcut.Options{{MinGain: 1}, {Method: branchcut.Labels}, {Cuts: []string{"5.4"}}, {Observe: func(branchcut.Step) {}}} {
		_, err := branchcut.Solve(t.Context(), in, options)
		require.ErrorContains(t, err, "is for arrays")
	}
	_, err := branchcut.Solve(t.Context(), in.PlacingAll(), branchcut.Options{})
	require.ErrorContains(t, err, "is for arrays")
}

// The compact models of forests and of rectangles have the same bound, and the plain simplex method solves them.
func TestBoundOnAGraphIsTheOptimumOfItsLP(t *testing.T) {
	for k, kind := range graphKinds {
		for seed := range *graphInstances / 3 {
			in := randomOnGraph(t, rand.New(rand.NewPCG(uint64(k), uint64(seed))), kind)
			relaxation, err := branchcut.Bound(t.Context(), in, nil)
			require.NoError(t, err, "%s %d", kind, seed)
			optimum := float64(optimumOnGraph(in))
			require.GreaterOrEqual(t, relaxation.Bound, optimum*(1-1e-12), "%s %d", kind, seed)
			compact, err := formulation.Bound(t.Context(), in, formulation.Compact)
			require.NoError(t, err)
			require.LessOrEqual(t, relaxation.Bound, compact*(1+1e-7), "%s %d", kind, seed)
			if kind == "rectangles" || kind == "forest" {
				require.InDelta(t, compact, relaxation.Bound, 1e-7*compact, "%s %d", kind, seed)
			}
		}
	}
}
