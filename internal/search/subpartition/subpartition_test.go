package subpartition_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/files/hullstate"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/search/subpartition"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

func on(t *testing.T, m, n int, edges ...[2]int) *subpartition.Polytope {
	g, err := caa.NewGraph(n, edges)
	require.NoError(t, err)
	p, err := subpartition.New(m, g)
	require.NoError(t, err)
	return p
}

// randomPolytope's graph need not be connected.
func randomPolytope(t *testing.T, random *rand.Rand) *subpartition.Polytope {
	m := 1 + random.IntN(3)
	n := 1 + random.IntN([]int{7, 5, 4}[m-1])
	var edges [][2]int
	for range random.IntN(2 * n) {
		edges = append(edges, [2]int{random.IntN(n), random.IntN(n)})
	}
	return on(t, m, n, edges...)
}

// brutePoints tries every labelling, and joins the ends of each edge within a symbol.
func brutePoints(p *subpartition.Polytope) (points []exact.Vector) {
	m, n := p.Space.M, p.Space.N
	for labels := make([]int, n+1); labels[n] == 0; {
		x, part := make([]int64, m*n), make([]int, n)
		for v := range part {
			part[v] = v
		}
		for range n {
			for _, e := range p.Graph.Edges() {
				if labels[e[0]] == labels[e[1]] {
					part[e[0]], part[e[1]] = min(part[e[0]], part[e[1]]), min(part[e[0]], part[e[1]])
				}
			}
		}
		connected := true
		for v, label := range labels[:n] {
			if label > 0 {
				x[(label-1)*n+v], connected = 1, connected && part[v] == slices.Index(labels, label)
			}
		}
		if connected {
			points = append(points, hull.Point(x))
		}
		v := 0
		for ; labels[v] == m; v++ {
			labels[v] = 0
		}
		labels[v]++
	}
	return points
}

func allFacets(t *testing.T, p *subpartition.Polytope, effort float64) (rows []exact.Vector) {
	var options hullstate.Options
	options.Effort = effort
	d, err := p.Describe(t.Context(), options)
	require.NoError(t, err)
	require.True(t, d.Complete)
	for _, c := range d.Classes {
		members := slices.Collect(d.Members(c.Row))
		require.Len(t, members, int(c.Size.Int64()))
		rows = append(rows, members...)
	}
	slices.SortFunc(rows, exact.Vector.Compare)
	return rows
}

func TestRandomGraphsAgreeWithThePlainHull(t *testing.T) {
	for seed := range uint64(150) {
		p := randomPolytope(t, rand.New(rand.NewPCG(seed, 0)))
		points := brutePoints(p)
		count, _ := p.Count(len(points))
		require.EqualValues(t, len(points), count.Int64())
		plain, err := hull.Of(t.Context(), points)
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(plain.Facets), fmt.Sprint(allFacets(t, p, []float64{1, 1e-3}[seed%2])), "M = %d on %v", p.Space.M, p.Graph.Edges())
	}
}

func TestFourGraphsAgreeWithNormaliz(t *testing.T) {
	program := testenv.Program(t, "normaliz")
	grid, err := caa.NewGrid(2, 3)
	require.NoError(t, err)
	for name, p := range map[string]*subpartition.Polytope{
		"grid":  on(t, 2, 6, grid.Edges()...),
		"cycle": on(t, 3, 5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}...),
		"tree":  on(t, 2, 6, [][2]int{{0, 1}, {1, 2}, {1, 3}, {3, 4}, {3, 5}}...),
		"apart": on(t, 2, 6, [][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}}...),
	} {
		path, points := filepath.Join(t.TempDir(), name), brutePoints(p)
		input := fmt.Sprintf("amb_space %d\ncone %d\n", p.Dimension()+1, len(points))
		for _, point := range points {
			input += point.String() + "\n"
		}
		require.NoError(t, os.WriteFile(path+".in", []byte(input), 0o600))
		require.NoError(t, exec.CommandContext(t.Context(), program, "--SupportHyperplanes", "-x=1", path).Run())
		report, err := os.ReadFile(path + ".out")
		require.NoError(t, err)
		var theirs, ours []string
		for line := range strings.Lines(regexp.MustCompile(`support hyperplanes:\n([-\d \n]*?\n)\n`).FindStringSubmatch(string(report))[1]) {
			theirs = append(theirs, strings.Join(strings.Fields(line), " "))
		}
		for _, row := range allFacets(t, p, 1) {
			ours = append(ours, row.String())
		}
		require.ElementsMatch(t, theirs, ours, name)
	}
}

// The sample is the first round of a shard on the grid 2 × 3.
func TestTheSampleStateResumes(t *testing.T) {
	grid, err := caa.NewGrid(2, 3)
	require.NoError(t, err)
	options := hullstate.Options{Folder: t.TempDir(), Merge: true}
	require.NoError(t, os.CopyFS(options.Folder, os.DirFS("testdata")))
	d, err := on(t, 2, 6, grid.Edges()...).Describe(t.Context(), options)
	require.NoError(t, err)
	require.False(t, d.Complete)
	require.Greater(t, d.Done, 4) // which are done from the start

	options.Merge = false
	d, err = on(t, 2, 6, grid.Edges()...).Describe(t.Context(), options)
	require.NoError(t, err)
	require.True(t, d.Complete)
	require.Len(t, d.Classes, 23)
}

func TestNames(t *testing.T) {
	p := on(t, 2, 4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}}...)
	for text, want := range map[string]string{
		"z[2,3] >= 0":                             "nonnegativity",
		"2 z[1,3] + 2 z[2,3] <= 2":                "position",
		"z[1,3] <= 1":                             "new",
		"z[2,1] + z[2,3] - z[2,2] - z[2,4] <= 1":  "separator",
		"z[2,1] + z[2,3] - z[2,2] <= 1":           "new",
		"z[2,1] + z[2,3] - z[2,2] - z[1,4] <= 1":  "new",
		"z[2,1] + z[2,3] - z[2,2] - z[2,4] <= 2":  "new",
		"z[2,1] + z[2,3] - z[2,2] - z[2,4] <= -1": "new",
	} {
		q, err := polytope.Parse(p.Space, text)
		require.NoError(t, err)
		family, _ := p.Name(q)
		require.Equal(t, want, family, text)
	}
}

// randomRow is a facet, the sum of two, or one of these with an entry changed.
func randomRow(random *rand.Rand, facets []exact.Vector) exact.Vector {
	row := facets[random.IntN(len(facets))]
	if random.IntN(3) == 0 {
		row = exact.Combine(exact.NewInt(1), row, exact.NewInt(1), facets[random.IntN(len(facets))])
	}
	return exact.Combine(exact.NewInt(1), row, exact.NewInt(random.Int64N(3)-1), exact.Unit(row.Len(), random.IntN(row.Len())))
}

func TestVerdictsAreRightAndOnlyTheyAreProved(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		p := randomPolytope(t, random)
		points := brutePoints(p)
		plain, err := hull.Of(t.Context(), points)
		require.NoError(t, err)
		row, want := randomRow(random, plain.Facets), certificate.Weaker
		if slices.ContainsFunc(points, func(x exact.Vector) bool { return row.Dot(x).Sign() < 0 }) {
			want = certificate.Invalid
		} else if slices.ContainsFunc(plain.Facets, func(f exact.Vector) bool { return f.Compare(row) == 0 }) {
			want = certificate.Facet
		}
		seen[want]++
		v, err := p.Judge(t.Context(), p.Inequality(row))
		require.NoError(t, err)
		proof := verdict.Proof(p.Inequality(row), p.Graph, v)
		require.Equal(t, want, proof.Verdict, "seed %d", seed)
		require.NoError(t, referee.Check(t.Context(), &proof), "seed %d", seed)

		// The forger offers the evidence of a true facet, any labelling, and any equation.
		other, err := p.Judge(t.Context(), p.Inequality(plain.Facets[random.IntN(len(plain.Facets))]))
		require.NoError(t, err)
		proof.Points, proof.Counterexample = verdict.Proof(p.Inequality(row), p.Graph, other).Points, make([]int, p.Space.N)
		proof.Equation = new(verdict.Row(randomRow(random, plain.Facets)))
		for range 10 {
			for k := range proof.Counterexample {
				proof.Counterexample[k] = random.IntN(p.Space.M + 1)
			}
			for _, proof.Verdict = range []string{certificate.Facet, certificate.Weaker, certificate.Invalid} {
				if proof.Verdict != want {
					require.ErrorIs(t, referee.Check(t.Context(), &proof), referee.ErrRefuted, "seed %d", seed)
				}
			}
		}
	}
	require.Greater(t, min(seen[certificate.Facet], seen[certificate.Weaker], seen[certificate.Invalid]), 50)
}

func TestSizes(t *testing.T) {
	grid, err := caa.NewGrid(4, 4)
	require.NoError(t, err)
	count, _ := on(t, 1, 16, grid.Edges()...).Count(1e6)
	require.Equal(t, big.NewInt(1+11506), count) // OEIS A059525, and the empty set

	grid, err = caa.NewGrid(8, 8)
	require.NoError(t, err)
	_, err = on(t, 1, 64, grid.Edges()...).Describe(t.Context(), hullstate.Options{})
	require.ErrorIs(t, err, verify.ErrTooLarge)
}
