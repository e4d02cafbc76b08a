package verify_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/show/verdict"
)

// A tinyGraph lists its polytope's points by trying every list of symbols.
type tinyGraph struct {
	m, n   int
	edges  [][]int // from 1
	lists  [][]int
	points []exact.Vector
}

func newTinyGraph(t *testing.T, m, n int, edges [][]int) tinyGraph {
	var pairs [][2]int
	for _, e := range edges {
		pairs = append(pairs, [2]int{e[0] - 1, e[1] - 1})
	}
	graph, err := caa.NewGraph(n, pairs)
	require.NoError(t, err)
	in, err := caa.NewInstance(slices.Repeat([][]int64{make([]int64, n)}, m))
	require.NoError(t, err)
	in, err = in.OnGraph(graph, caa.ShapeConnected)
	require.NoError(t, err)
	g := tinyGraph{m: m, n: n, edges: edges}
	for code := 0; ; code++ {
		a, z, rest := make(caa.Assignment, n), make([]int64, 1+m*n), code
		for v := range a {
			if a[v], rest = rest%(m+1)-1, rest/(m+1); a[v] != caa.Empty {
				z[1+a[v]*n+v] = 1
			}
		}
		if z[0] = 1; rest > 0 {
			return g
		} else if _, err := in.Value(a); err == nil {
			g.lists, g.points = append(g.lists, verdict.Numbers(a)), append(g.points, exact.FromInts(z))
		}
	}
}

// proofs returns the true proof on a row twice: for the list of points, and for the graph.
func (g tinyGraph) proofs(t *testing.T, row exact.Vector) [2]certificate.Proof {
	cloud, err := verdict.NewCloud(t.Context(), g.points)
	require.NoError(t, err)
	report, err := cloud.Judge(t.Context(), row, false)
	require.NoError(t, err)
	listed := report.Proof()
	onGraph := certificate.Proof{M: g.m, N: g.n, Space: certificate.OnGraph, Edges: g.edges, Row: listed.Row, Verdict: listed.Verdict, Equation: listed.Equation}
	for _, k := range listed.Points {
		onGraph.Points = append(onGraph.Points, g.lists[k[0]-1])
	}
	for _, k := range listed.Counterexample {
		onGraph.Counterexample = g.lists[k-1]
	}
	return [2]certificate.Proof{listed, onGraph}
}

// The forger offers what is a true proof on another graph, or of a neighbouring inequality.
func TestForgerProvesNoFalseVerdictOnGraphsOrPoints(t *testing.T) {
	const perGraph = 100
	refuted := map[string]int{}
	for seed := range uint64(*forgeries / perGraph) {
		f := &forger{Rand: rand.New(rand.NewPCG(seed, 3))}
		m, n := 1+f.IntN(2), 2+f.IntN(3)
		draw := func() tinyGraph {
			var edges [][]int
			for range f.IntN(2 * n) {
				edges = append(edges, []int{1 + f.IntN(n), 1 + f.IntN(n)})
			}
			return newTinyGraph(t, m, n, edges)
		}
		claimed, other := draw(), draw()
		described, err := hull.Of(t.Context(), other.points)
		require.NoError(t, err)
		for range 6 {
			row := exact.Combine(exact.NewInt(1), pick(f, described.Facets), exact.NewInt(f.Int64N(2)), pick(f, described.Facets))
			changed := row.Bigs()
			changed[f.IntN(len(changed))] = big.NewInt(f.Int64N(4) - 1)
			rows := []exact.Vector{row, row, exact.FromBigs(changed)}
			truths := claimed.proofs(t, pick(f, rows))
			for k, forged := range other.proofs(t, pick(f, rows)) {
				truth := truths[k]
				forged.Row, forged.Edges, forged.Hull = truth.Row, truth.Edges, truth.Hull
				if forged.Verdict != truth.Verdict {
					require.ErrorIs(t, referee.Check(t.Context(), &forged), referee.ErrRefuted, "a forgery was accepted: seed %d, %+v", seed, forged)
					refuted[forged.Verdict]++
				}
				if err := referee.Check(t.Context(), &truth); err != nil {
					t.Errorf("seed %d: %v", seed, err) // and go on, as for arrays
				}
			}
		}
	}
	require.Len(t, refuted, 3)
}
