package story

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/polytope"
)

func TestEverySceneIsTrue(t *testing.T) {
	kinds := map[branchcut.StepKind]bool{}
	for seed := range uint64(400) {
		in, err := generate.Instance([]string{"uniform", "uniform", "ties"}[seed%3], 5, 7+int(seed%20), seed)
		require.NoError(t, err)
		scenes, result, err := Tell(t.Context(), in, branchcut.Options{Cuts: [][]string{{}, {"5.4", "5.6"}, {"zero-half"}}[seed/3%3]})
		require.NoError(t, err)
		plain, err := branchcut.Solve(t.Context(), in, branchcut.Options{Threads: 1})
		require.NoError(t, err)
		require.Equal(t, []any{branchcut.Optimal, plain.Value}, []any{result.Status, result.Value})

		require.Equal(t, branchcut.Relaxed, scenes[0].Kind)
		for k, scene := range scenes {
			kinds[scene.Kind] = true
			require.NotEmpty(t, scene.Title)
			require.LessOrEqual(t, scene.Lower, plain.Value)
			require.GreaterOrEqual(t, scene.Upper+1e-6, float64(plain.Value), "seed %d, step %d", seed, k+1)
			require.LessOrEqual(t, scene.Upper, scenes[max(0, k-1)].Upper+1e-6)
			require.LessOrEqual(t, len(Label(scene.Decision)), len("59, 60 joined"))
			if scene.Cut != nil {
				require.NoError(t, scene.Cut.Check(polytope.Space{M: in.Symbols(), N: in.Positions()}))
				require.Positive(t, cuts.Violation(scene.Cut, scene.Point))
			}
			if scene.Kind == branchcut.Pruned {
				require.Equal(t, scene.Lower, scene.Value, "a node is pruned against the assignment last shown")
			}
		}
	}
	assert.Len(t, kinds, 7)
}

func TestAStoppedRunIsNotCalledOptimal(t *testing.T) {
	in, err := generate.Instance("uniform", 6, 12, 273)
	require.NoError(t, err)
	scenes, _, err := Tell(t.Context(), in, branchcut.Options{Cuts: []string{}, NodeLimit: 1})
	require.NoError(t, err)
	assert.True(t, slices.ContainsFunc(scenes, func(s Scene) bool { return s.Kind == branchcut.Branched }))
	assert.Contains(t, scenes[len(scenes)-1].Title, "Stopped at")
}

// randomTable has negative values, and often no way to place every symbol.
func randomTable(t *testing.T, seed uint64) *caa.Instance {
	r := rand.New(rand.NewPCG(seed, 0))
	m, n := 2+r.IntN(5), 6+r.IntN(12)
	var entries []caa.Entry
	for symbol := range m {
		length, offset := 1+r.IntN(4), r.Int64N(60)
		for first := 0; first+length <= n; first += 1 + r.IntN(3) {
			entries = append(entries, caa.Entry{Symbol: symbol, Interval: caa.Interval{First: first, Last: first + length - 1}, Value: r.Int64N(40) - offset})
		}
	}
	in, err := caa.NewTable(m, n, entries)
	require.NoError(t, err)
	if seed%2 == 0 {
		return in.PlacingAll()
	}
	return in
}

func TestEverySceneOfATableIsTrue(t *testing.T) {
	endings := map[string]bool{}
	for seed := range uint64(600) {
		in := randomTable(t, seed)
		scenes, result, err := Tell(t.Context(), in, branchcut.Options{Cuts: [][]string{{}, {"5.4", "5.6"}}[seed/2%2]})
		require.NoError(t, err)
		plain, err := branchcut.Solve(t.Context(), in, branchcut.Options{Threads: 1})
		require.NoError(t, err)
		require.Equal(t, []any{plain.Status, plain.Value}, []any{result.Status, result.Value}, "seed %d", seed)

		var text strings.Builder
		WriteText(&text, in, scenes)
		require.NotRegexp(t, `Inf|NaN|\d{8}`, text.String(), "seed %d", seed)
		for _, scene := range scenes {
			if plain.Status == branchcut.Infeasible {
				require.Equal(t, int64(NoGain), scene.Lower)
				continue
			}
			require.LessOrEqual(t, scene.Lower, plain.Value)
			require.GreaterOrEqual(t, scene.Upper+1e-6, float64(plain.Value), "seed %d: %s", seed, text.String())
			if scene.Kind == branchcut.Pruned && scene.Lower != NoGain {
				require.Equal(t, scene.Lower, scene.Value, "seed %d: %s", seed, text.String())
			}
		}
		endings[strings.TrimRight(scenes[len(scenes)-1].Title, "0123456789")] = true
	}
	assert.Equal(t, map[string]bool{"Optimal: ": true, "Optimal: -": true, "No assignment exists": true}, endings)
}
