package perm

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/combin"
)

func graph(n int, adjacent func(a, b int32) bool) Structure {
	return Structure{
		Colours: make([]uint64, n),
		Pairs: func(a int32, colours []uint64) {
			for b := range colours {
				if colours[b] = 0; adjacent(a, int32(b)) {
					colours[b] = 1
				}
			}
		},
		Keeps: func(g Perm) bool {
			for k := range int32(n * n) {
				if a, b := k/int32(n), k%int32(n); adjacent(a, b) != adjacent(g[a], g[b]) {
					return false
				}
			}
			return true
		},
	}
}

func TestGroupsImagesAndStabilisersAgreeWithBruteForce(t *testing.T) {
	const n = 6
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		edges := random.Uint64() & random.Uint64()
		structure := graph(n, func(a, b int32) bool { return a != b && edges>>(min(a, b)*n+max(a, b))&1 == 1 })
		var elements []Perm
		for _, images := range combin.Permutations(n, n) {
			g := make(Perm, n)
			for k, image := range images {
				g[k] = int32(image)
			}
			if structure.Keeps(g) {
				elements = append(elements, g)
			}
		}
		group, err := Automorphisms(t.Context(), structure)
		require.NoError(t, err)
		require.EqualValues(t, len(elements), group.Order().Int64())

		set, canon := Set{random.Uint64N(1 << n)}, group.NewCanon()
		points, orbit := set.AppendPoints(nil), NewTable(n)
		want, image := slices.Clone(canon.Image(points, nil)), NewSet(n, nil)
		for _, g := range elements {
			g.Move(image, points)
			orbit.Add(image)
			require.Equal(t, want, canon.Image(image.AppendPoints(nil), nil))
		}
		require.GreaterOrEqual(t, orbit.Find(want), 0)
		require.EqualValues(t, orbit.Len(), canon.OrbitSize().Int64())
		for _, g := range canon.Stabiliser(points, nil) {
			require.True(t, structure.Keeping(points).Keeps(g))
		}
		stabiliser, err := Automorphisms(t.Context(), structure.Keeping(points))
		require.NoError(t, err)
		require.EqualValues(t, len(elements)/orbit.Len(), stabiliser.Order().Int64())
	}
}

// Shrikhande's graph and the rook's graph on 4 × 4 have the same parameters, so no counting of neighbours tells them apart.
func TestStronglyRegularGraphs(t *testing.T) {
	group, err := Automorphisms(t.Context(), graph(32, func(a, b int32) bool {
		across, down := (a-b)&3, (a>>2-b>>2)&3
		if a == b || a>>4 != b>>4 {
			return false
		} else if a < 16 {
			return across == 0 || down == 0
		}
		return across == down && across&1 == 1 || across*down == 0 && (across+down)&1 == 1
	}))
	require.NoError(t, err)
	require.EqualValues(t, 1152*192, group.Order().Int64())
}

func TestAStabiliserMovesTheSetsOwnPoints(t *testing.T) {
	group, err := Automorphisms(t.Context(), graph(12, func(int32, int32) bool { return false }))
	require.NoError(t, err)
	elements := group.NewCanon().Stabiliser([]int32{1, 3, 5, 7, 9}, nil)
	require.True(t, slices.ContainsFunc(elements, func(g Perm) bool { return g[1] != 1 }))
}

// These sets are large and symmetric enough for the search to merge orbits.
func TestImagesOfSubcubes(t *testing.T) {
	const dimension = 9
	group, err := Automorphisms(t.Context(), Structure{
		Colours: make([]uint64, 1<<dimension),
		Pairs: func(a int32, colours []uint64) {
			for b := range colours {
				colours[b] = uint64(bits.OnesCount(uint(int(a) ^ b)))
			}
		},
		Keeps: func(Perm) bool { return true },
	})
	require.NoError(t, err)
	canon, random, images := group.NewCanon(), rand.New(rand.NewPCG(1, 1)), map[int]Set{}
	for range 100 {
		mask, corner := random.Int32N(1<<dimension)&random.Int32N(1<<dimension), random.Int32N(1<<dimension)
		points := slices.DeleteFunc(Identity(1<<dimension), func(p int32) bool { return (p^corner)&mask != 0 })
		fixed, image := bits.OnesCount(uint(mask)), canon.Image(points, nil)
		if images[fixed] == nil {
			images[fixed] = slices.Clone(image)
		}
		require.Equal(t, images[fixed], image)
		require.EqualValues(t, combin.Binomial(dimension, fixed)<<fixed, canon.OrbitSize().Int64())
	}
}
