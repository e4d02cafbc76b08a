package branchcut_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/verify"
)

// A listed instance is what a test knows of an instance without asking it.
type listed struct {
	m, n     int
	entries  []caa.Entry
	lengths  []int
	placeAll bool
}

const impossible = math.MinInt64 / 2

// optimum tries every entry for every set of symbols still to place.
func (l listed) optimum(minGain int64) int64 {
	best := make([][]int64, l.n+1)
	best[l.n] = make([]int64, 1<<l.m)
	for set := 1; l.placeAll && set < 1<<l.m; set++ {
		best[l.n][set] = impossible
	}
	for first := l.n - 1; first >= 0; first-- {
		best[first] = slices.Clone(best[first+1])
		for _, e := range l.entries {
			if e.Interval.First != first || minGain > 0 && e.Value < minGain || l.lengths != nil && !slices.Contains(l.lengths, e.Interval.Len()) {
				continue
			}
			for set := range 1 << l.m {
				if rest := best[e.Interval.Last+1][set^1<<e.Symbol]; set>>e.Symbol&1 == 1 && rest != impossible {
					best[first][set] = max(best[first][set], e.Value+rest)
				}
			}
		}
	}
	return best[0][1<<l.m-1]
}

// randomEntries draws scattered entries, jobs in windows, or jobs that just fill the array.
func randomEntries(random *rand.Rand) (l listed) {
	l.m, l.n = 1+random.IntN(8), 1+random.IntN(30)
	kind, spread, stretch := random.IntN(4), []int64{3, 200, 200, 1e6, 1e12}[random.IntN(5)], 1+random.IntN(10)/9*4
	shift, density := -spread*random.Int64N(3)/2, random.Float64()
	lengths := make([]int, l.m)
	for i := range lengths {
		lengths[i] = 1 + random.IntN(6)
	}
	if kind == 3 {
		l.n = random.IntN(3) - 1
		for _, length := range lengths {
			l.n += length
		}
		l.n = max(l.n, 1)
	}
	for i, own := range lengths {
		release, value, due := random.IntN(l.n), shift+random.Int64N(spread), random.IntN(l.n)
		for first := range l.n {
			for last := first; last < l.n; last++ {
				e := caa.Entry{Symbol: i, Interval: caa.Interval{First: first * stretch, Last: (last+1)*stretch - 1}, Value: shift + random.Int64N(spread)}
				switch length := last - first + 1; {
				case kind == 0 && random.Float64() < density*density/2:
				case kind == 1 && length == own && random.Float64() < density:
				case kind == 2 && length == own && first >= release-4 && first <= release+4:
					e.Value = value - int64(first)
				case kind == 3 && length == own:
					e.Value = -(value - shift) / 50 * int64(max(0, last-due))
				default:
					continue
				}
				l.entries = append(l.entries, e)
			}
		}
	}
	l.n *= stretch
	return l
}

// randomRuled draws a table or a matrix, with or without each rule.
func randomRuled(t *testing.T, random *rand.Rand) (*caa.Instance, listed) {
	l := randomEntries(random)
	in, err := caa.NewTable(l.m, l.n, l.entries)
	require.NoError(t, err)
	if random.IntN(4) == 0 {
		in = randomInstance(random)
		l = listed{m: in.Symbols(), n: in.Positions()}
		for i := range l.m {
			for first := range l.n {
				var sum int64
				for last := first; last < l.n; last++ {
					sum += in.Gain(i, last)
					l.entries = append(l.entries, caa.Entry{Symbol: i, Interval: caa.Interval{First: first, Last: last}, Value: sum})
				}
			}
		}
	}
	if random.IntN(3) == 0 {
		l.lengths = random.Perm(8)[:1+random.IntN(7)]
		for k := range l.lengths {
			l.lengths[k]++
		}
		in, err = in.WithLengths(l.lengths)
		require.NoError(t, err)
	}
	if l.placeAll = random.IntN(2) == 0; l.placeAll {
		in = in.PlacingAll()
	}
	return in, l
}

func TestTablesAgainstBruteForce(t *testing.T) {
	var branched, labelled, infeasible, negative int
	for seed := range *instances {
		random := rand.New(rand.NewPCG(seed, 1))
		in, l := randomRuled(t, random)
		options := randomOptions(random)
		if random.IntN(5) == 0 && len(l.entries) > 0 {
			options.MinGain = max(0, l.entries[random.IntN(len(l.entries))].Value)
		}
		ok := t.Run(fmt.Sprint(seed), func(t *testing.T) {
			result, err := branchcut.Solve(t.Context(), in, options)
			require.NoError(t, err)
			optimum := l.optimum(options.MinGain)
			if result.Assignment != nil {
				value, err := in.Value(result.Assignment)
				require.NoError(t, err)
				require.NoError(t, in.CheckMinGain(result.Assignment, options.MinGain))
				require.Equal(t, value, result.Value)
				require.LessOrEqual(t, value, optimum)
			}
			require.GreaterOrEqual(t, result.Bound, optimum)
			if result.Status == branchcut.NodeLimit && options.NodeLimit > 0 {
				return
			}
			require.Less(t, result.Nodes, int64(5000), "far too many for so small an instance")
			if optimum == impossible {
				require.Equal(t, branchcut.Infeasible, result.Status)
				infeasible++
			} else {
				require.Equal(t, branchcut.Optimal, result.Status)
				require.Equal(t, optimum, result.Value)
			}
			if options.Certificate && options.NodeLimit == 0 {
				var proof bytes.Buffer
				require.NoError(t, result.WriteCertificate(&proof))
				proved, err := verify.Certificate(t.Context(), in, &proof)
				require.NoError(t, err)
				require.Equal(t, result.Value, proved.Value)
				require.Equal(t, optimum == impossible, proved.Infeasible)
			}
			branched, labelled = branched+min(1, int(result.Nodes/3)), labelled+min(1, int(result.LabelNodes))
			if result.Value < 0 {
				negative++
			}
		})
		require.True(t, ok)
	}
	t.Logf("%d branched, %d used labels, %d were infeasible, %d negative", branched, labelled, infeasible, negative)
	require.Positive(t, min(branched, labelled, infeasible, negative), "the instances are too easy to test the search")
}
