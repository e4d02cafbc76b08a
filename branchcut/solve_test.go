package branchcut_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/separation"
	"github.com/connected-assignment/caa/verify"
)

var instances = flag.Uint64("instances", 1500, "how many random instances to check against brute force")

// bruteForce tries every interval for every set of symbols already placed.
func bruteForce(in *caa.Instance, minGain int64) int64 {
	m, n := in.Symbols(), in.Positions()
	best := make([][]int64, n+1) // by first free position and set of symbols still to place
	best[n] = make([]int64, 1<<m)
	for first := n - 1; first >= 0; first-- {
		best[first] = append([]int64(nil), best[first+1]...)
		for i := range m {
			var gain int64
			for last := first; last < n; last++ {
				if gain += in.Gain(i, last); gain < minGain {
					continue
				}
				for set := range 1 << m {
					if set>>i&1 == 1 {
						best[first][set] = max(best[first][set], gain+best[last+1][set^1<<i])
					}
				}
			}
		}
	}
	return best[0][1<<m-1]
}

// randomInstance draws from kinds that stress ties, scale, presolve and the gap.
func randomInstance(random *rand.Rand) *caa.Instance {
	m, n := 1+random.IntN(8), 1+random.IntN(32)
	color := make([]int, n)
	for j := range color {
		color[j] = random.IntN(m)
	}
	kind, far := random.IntN(13), random.Int64N(3)*random.Int64N(12)
	if kind >= 10 { // a corridor
		m, n = 8, 40
		color = append(color, make([]int, n)...)
	}
	homes := random.Perm(n + m)
	gain := func(i, j int) int64 {
		switch own := color[j] == i; {
		case kind == 0:
			return random.Int64N(3)
		case kind == 1 && own:
			return 1
		case kind == 2 && own:
			return 100 + random.Int64N(20)
		case kind == 3 && own:
			return 1e9 + random.Int64N(3)
		case kind == 4 && own:
			return caa.MaxTotal/int64(n) - random.Int64N(3)
		case kind == 3 || kind == 4:
			return random.Int64N(2)
		case kind == 5:
			return []int64{0, 1, 1000, 1e6, 1e9}[random.IntN(5)] + random.Int64N(2)
		case kind == 6 && (j*m/n-i)*(j*m/n-i) <= random.IntN(2):
			return random.Int64N(9)
		case kind >= 10 && max(homes[i]%n-j, j-homes[i]%n) > 4:
			return random.Int64N(1 + far)
		case kind >= 7:
			return random.Int64N(201)
		}
		return 0
	}
	rows := make([][]int64, m)
	twins, runs := random.IntN(4) == 0, random.IntN(4) == 0
	var base int64
	if kind != 4 {
		base = random.Int64N(2)
	}
	for i := range rows {
		rows[i] = make([]int64, n)
		for j := range n {
			if rows[i][j] = gain(i, j) + base*int64(color[j]); runs && j > 0 && color[j]%2 == 0 {
				rows[i][j] = rows[i][j-1]
			}
		}
		if twins && i > 0 && random.IntN(2) == 0 {
			rows[i] = rows[random.IntN(i)]
		}
	}
	in, err := caa.NewInstance(rows)
	if err != nil {
		panic(err)
	}
	return in
}

func randomOptions(random *rand.Rand) branchcut.Options {
	options := branchcut.Options{
		Method:      []branchcut.Method{branchcut.Auto, branchcut.BranchCut, branchcut.BranchCut, branchcut.Labels}[random.IntN(4)],
		Cuts:        []string{},
		Separation:  separation.Effort(random.IntN(2)),
		Threads:     1 + random.IntN(3),
		Certificate: random.IntN(2) == 0,
	}
	for _, family := range separation.Families() {
		if random.IntN(3) == 0 {
			options.Cuts = append(options.Cuts, family)
		}
	}
	if random.IntN(10) == 0 {
		options.NodeLimit = 1 + random.Int64N(3)
	}
	if random.IntN(10) == 0 {
		options.Observe = func(branchcut.Step) {}
	}
	return options
}

// requireSound checks all that a result claims, given the optimum.
func requireSound(t *testing.T, in *caa.Instance, options branchcut.Options, result branchcut.Result, optimum int64) {
	t.Helper()
	value, err := in.Value(result.Assignment)
	require.NoError(t, err)
	require.NoError(t, in.CheckMinGain(result.Assignment, options.MinGain))
	require.Equal(t, value, result.Value)
	require.GreaterOrEqual(t, result.Bound, optimum)
	require.Equal(t, result.Value == result.Bound, result.Status == branchcut.Optimal)
	require.GreaterOrEqual(t, result.RootBound, float64(optimum)*(1-1e-9)-1e-3)
	require.GreaterOrEqual(t, result.LPBound, result.RootBound*(1-1e-9)-1e-3)
	if options.MinGain == 0 {
		require.NotContains(t, result.Assignment, caa.Empty)
	}
}

func requireCertified(t *testing.T, in *caa.Instance, result branchcut.Result) {
	t.Helper()
	var proof bytes.Buffer
	require.NoError(t, result.WriteCertificate(&proof))
	proved, err := verify.Certificate(t.Context(), in, &proof)
	require.NoError(t, err)
	require.Equal(t, result.Value, proved.Value)
}

func TestAgainstBruteForce(t *testing.T) {
	branched, labelled := 0, 0
	seeds := []uint64{5453} // ties among gains of 10^13, where targets must fall ever faster
	for seed := range *instances {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		random := rand.New(rand.NewPCG(seed, 0))
		in := randomInstance(random)
		options := randomOptions(random)
		if random.IntN(4) == 0 {
			i, j := random.IntN(in.Symbols()), random.IntN(in.Positions())
			options.MinGain = (1 + in.Gain(i, j)) * random.Int64N(6)
		}
		ok := t.Run(fmt.Sprint(seed), func(t *testing.T) {
			result, err := branchcut.Solve(t.Context(), in, options)
			require.NoError(t, err)
			require.Less(t, result.Nodes, int64(2000), "far too many for so small an instance")
			requireSound(t, in, options, result, bruteForce(in, options.MinGain))
			if options.NodeLimit > 0 {
				require.LessOrEqual(t, result.Nodes, options.NodeLimit)
				require.Contains(t, []branchcut.Status{branchcut.Optimal, branchcut.NodeLimit}, result.Status)
				return
			}
			require.Equal(t, branchcut.Optimal, result.Status)
			if options.Certificate {
				requireCertified(t, in, result)
			}
			branched, labelled = branched+min(1, int(result.Nodes/3)), labelled+min(1, int(result.LabelNodes))
		})
		require.True(t, ok)
	}
	t.Logf("%d branched, %d used labels", branched, labelled)
	require.Positive(t, min(branched, labelled), "the instances are too easy to test the search")
}

// Past the reach of brute force, the checker is the independent witness.
func TestLargerInstancesAreCertified(t *testing.T) {
	for _, class := range generate.Classes() {
		for seed := range uint64(6) {
			in, err := generate.Instance(class, 12+4*int(seed), 120, seed)
			if err != nil {
				continue // the class has no such size
			}
			var values []int64
			for k, method := range []branchcut.Method{branchcut.Auto, branchcut.BranchCut, branchcut.Labels} {
				result, err := branchcut.Solve(t.Context(), in, branchcut.Options{Method: method, Threads: 1 + k, Certificate: k < 2})
				require.NoError(t, err)
				require.Equal(t, branchcut.Optimal, result.Status)
				if values = append(values, result.Value); k < 2 {
					requireCertified(t, in, result)
				}
			}
			require.Equal(t, []int64{values[0], values[0], values[0]}, values, "%s, seed %d", class, seed)
		}
	}
}

// Here most nodes solve no LP, and trials settle many questions that are not branched on.
func TestWideTreesAreCertified(t *testing.T) {
	var nodes int64
	for seed := range uint64(30) {
		in, err := generate.Instance([]string{"uniform", "uniform", "lte"}[seed%3], 70, 240, seed)
		require.NoError(t, err)
		result, err := branchcut.Solve(t.Context(), in, branchcut.Options{Cuts: []string{}, Threads: 1 + int(seed%2), Certificate: true})
		require.NoError(t, err)
		requireCertified(t, in, result)
		nodes += result.Nodes
	}
	require.Greater(t, nodes, int64(500), "the instances are too easy to test the search")
}

func uniform(t *testing.T, m, n int) *caa.Instance {
	in, err := generate.Instance("uniform", m, n, 1)
	require.NoError(t, err)
	return in
}

func TestOneThreadRepeats(t *testing.T) {
	in := uniform(t, 64, 273)
	first, err := branchcut.Solve(t.Context(), in, branchcut.Options{Threads: 1})
	require.NoError(t, err)
	require.Greater(t, first.Nodes, int64(3))
	second, err := branchcut.Solve(t.Context(), in, branchcut.Options{Threads: 1})
	require.NoError(t, err)
	require.Equal(t, first, second)
}

func TestStoppingAnywhereLeavesATrueBound(t *testing.T) {
	in := uniform(t, 64, 273)
	full, err := branchcut.Solve(t.Context(), in, branchcut.Options{})
	require.NoError(t, err)
	for limit := time.Duration(0); limit < 100*time.Millisecond; limit += limit/3 + 50*time.Microsecond {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		result, err := branchcut.Solve(ctx, in, branchcut.Options{})
		cancel()
		require.NoError(t, err)
		requireSound(t, in, branchcut.Options{}, result, full.Value)
		require.Contains(t, []branchcut.Status{branchcut.Optimal, branchcut.TimeLimit}, result.Status)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := branchcut.Solve(ctx, in, branchcut.Options{Certificate: true})
	require.NoError(t, err)
	require.Equal(t, branchcut.Interrupted, result.Status)
	require.ErrorIs(t, result.WriteCertificate(new(bytes.Buffer)), branchcut.ErrNoCertificate)
}

func TestBadOptionsAreErrors(t *testing.T) {
	for _, options := range []branchcut.Options{{Method: "guess"}, {Cuts: []string{"5.5"}}, {Threads: -1}, {NodeLimit: -1}, {MinGain: -1}} {
		_, err := branchcut.Solve(t.Context(), uniform(t, 2, 2), options)
		require.Error(t, err, "%+v", options)
	}
}
