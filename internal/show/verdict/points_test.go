package verdict

import (
	"bytes"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
)

func randomVector(random *rand.Rand, first int64, length int) exact.Vector {
	entries := []int64{first}
	for range length {
		entries = append(entries, random.Int64N(7)-3)
	}
	return exact.FromInts(entries).Primitive()
}

// The points are rational, and often too few to span their space.
func TestVerdictsOnPointsAreRightAndOnlyTheyAreProved(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		dimension, points := 1+random.IntN(4), make([]exact.Vector, 1+random.IntN(7))
		for k := range points {
			points[k] = randomVector(random, 1+random.Int64N(9), dimension)
		}
		plain, err := hull.Of(t.Context(), points)
		require.NoError(t, err)
		rows := slices.Concat(plain.Facets, plain.Equations, []exact.Vector{randomVector(random, 1, dimension)})
		row := exact.Combine(exact.NewInt(1), rows[random.IntN(len(rows))], exact.NewInt(random.Int64N(2)), rows[random.IntN(len(rows))])
		signs := func(row exact.Vector) (signs []int) {
			for _, p := range points {
				signs = append(signs, row.Dot(p).Sign())
			}
			return signs
		}
		want := certificate.Weaker
		if slices.Contains(signs(row), -1) {
			want = certificate.Invalid
		} else if slices.ContainsFunc(plain.Facets, func(f exact.Vector) bool { return slices.Equal(signs(f), signs(row)) }) {
			want = certificate.Facet
		}
		seen[want]++

		cloud, err := NewCloud(t.Context(), points)
		require.NoError(t, err)
		report, err := cloud.Judge(t.Context(), row, false)
		require.NoError(t, err)
		var file bytes.Buffer
		require.NoError(t, report.Proof().Write(&file))
		proof, err := certificate.ReadProof(&file)
		require.NoError(t, err)
		require.Equal(t, want, proof.Verdict, "seed %d", seed)
		require.NoError(t, referee.Check(t.Context(), proof), "seed %d", seed)

		for range 5 {
			proof.Counterexample, proof.Equation, proof.Points = []int{random.IntN(len(points) + 2)}, new(Row(rows[random.IntN(len(rows))])), nil
			for _, k := range random.Perm(len(points)) {
				if signs(row)[k] == 0 && len(proof.Points) < plain.Dimension {
					proof.Points = append(proof.Points, []int{k + 1})
				}
			}
			for _, proof.Verdict = range []string{certificate.Facet, certificate.Weaker, certificate.Invalid} {
				if proof.Verdict != want {
					require.ErrorIs(t, referee.Check(t.Context(), proof), referee.ErrRefuted, "seed %d", seed)
				}
			}
		}
	}
	require.Greater(t, min(seen[certificate.Facet], seen[certificate.Weaker], seen[certificate.Invalid]), 100)
}

func TestMalformedPolytopesAreRefuted(t *testing.T) {
	for sample, faults := range map[string][]func(*certificate.Proof){
		"proof-v1-points.json": {
			func(p *certificate.Proof) { p.Hull = [][]*big.Int{} },
			func(p *certificate.Proof) { p.Hull[0] = nil },
			func(p *certificate.Proof) { p.Hull[1] = p.Hull[1][1:] },
			func(p *certificate.Proof) { p.Hull[1][1] = nil },
			func(p *certificate.Proof) { p.Hull[1][0] = new(big.Int) },
			func(p *certificate.Proof) { p.M, p.N = 1, 2 },
		},
		"proof-v1-graph.json": {
			func(p *certificate.Proof) { p.Edges[0] = []int{1} },
			func(p *certificate.Proof) { p.Edges[0] = []int{0, 1} },
			func(p *certificate.Proof) { p.Edges = append(p.Edges, []int{1, 4}) },
			func(p *certificate.Proof) { p.N = 65 },
			func(p *certificate.Proof) { p.Space = "z" },
		},
	} {
		text, err := os.ReadFile("../../../testdata/" + sample)
		require.NoError(t, err)
		for k, fault := range faults {
			proof, err := certificate.ReadProof(bytes.NewReader(text))
			require.NoError(t, err)
			require.NoError(t, referee.Check(t.Context(), proof))
			fault(proof)
			require.ErrorIs(t, referee.Check(t.Context(), proof), referee.ErrRefuted, "%s, fault %d", sample, k)
		}
	}
}
