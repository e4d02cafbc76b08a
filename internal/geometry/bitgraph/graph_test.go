package bitgraph

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func induced(g Graph, mask uint) (degrees []int, connected bool) {
	reached := mask & -mask
	for range g {
		for v := range g {
			if reached>>v&1 == 1 {
				reached |= uint(g[v][0]) & mask
			}
		}
	}
	for v := range g {
		if mask>>v&1 == 1 {
			degrees = append(degrees, bits.OnesCount(uint(g[v][0])&mask))
		}
	}
	return degrees, reached == mask
}

func isOddHole(g Graph, mask uint) bool {
	degrees, connected := induced(g, mask)
	for _, degree := range degrees {
		connected = connected && degree == 2
	}
	return connected && len(degrees) >= 5 && len(degrees)%2 == 1
}

func TestImperfectionAgreesWithEverySubset(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	ring := New(7, func(u, v int) bool { return v-u == 1 || v-u == 6 })
	graphs := []Graph{ring, ring.Complement()}
	for range 300 {
		density := r.Float64()
		graphs = append(graphs, New(9, func(int, int) bool { return r.Float64() < density }))
	}
	for _, g := range graphs {
		complement, imperfect := g.Complement(), false
		for mask := range uint(1) << len(g) {
			imperfect = imperfect || isOddHole(g, mask) || isOddHole(complement, mask)
		}
		cycle, anti, err := g.Imperfection(t.Context())
		require.NoError(t, err)
		require.Equal(t, imperfect, cycle != nil)
		if anti {
			g = complement
		}
		var mask uint
		for k, v := range cycle {
			mask |= 1 << v
			require.True(t, g.Adjacent(v, cycle[(k+1)%len(cycle)]))
		}
		require.Equal(t, imperfect, isOddHole(g, mask))
	}
}

func TestMaximalCliquesAgreeWithEverySubset(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 200 {
		density := r.Float64()
		g := New(9, func(int, int) bool { return r.Float64() < density })
		var want, got []uint64
		for mask := range uint64(1) << len(g) {
			common := ^uint64(0)
			for v := range (set{mask}).members() {
				common &= g[v][0] | 1<<v
			}
			if common == mask {
				want = append(want, mask)
			}
		}
		require.NoError(t, g.MaximalCliques(t.Context(), func(clique []int) {
			members := newSet(len(g))
			for _, v := range clique {
				members.add(v)
			}
			got = append(got, members[0])
		}))
		require.ElementsMatch(t, want, got)
	}
}
