package verify_test

import (
	"bytes"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Enumeration knows the true verdict. Its proof must pass, and no evidence for another verdict may.
func TestForgerProvesNoFalseVerdict(t *testing.T) {
	const perInequality = 20
	proved := map[string]int{}
	for seed := range uint64(*forgeries / perInequality) {
		f := &forger{Rand: rand.New(rand.NewPCG(seed, 1))}
		check := func(proof certificate.Proof) (string, error) {
			var text bytes.Buffer
			require.NoError(t, proof.Write(&text))
			read, err := certificate.ReadProof(bytes.NewReader(text.Bytes()))
			require.NoError(t, err)
			return text.String(), referee.Check(t.Context(), read)
		}
		q := f.inequality(t)
		truth := proofOf(t, q)
		for range perInequality {
			if forged := f.forgeProof(t, q); forged.Verdict != truth.Verdict {
				text, err := check(forged)
				require.NotNil(t, err, "a forgery was accepted: seed %d, %v is %s\n%s", seed, q, truth.Verdict, text)
				require.ErrorIs(t, err, referee.ErrRefuted)
			}
		}
		if text, err := check(truth); err != nil {
			t.Errorf("%v\n%s", err, text) // and go on, as a planted fault may do this before it lets a forgery through
		}
		proved[truth.Verdict]++
	}
	for _, v := range []string{certificate.Facet, certificate.Weaker, certificate.Invalid} {
		require.Greater(t, proved[v], *forgeries/perInequality/10, v)
	}
}

func proofOf(t *testing.T, q polytope.Inequality) certificate.Proof {
	v, err := verify.Enumeration.Judge(t.Context(), q)
	require.NoError(t, err)
	return verdict.Proof(q, nil, v)
}

func largest(t *testing.T, q polytope.Inequality) *big.Int {
	maximum, _, err := verify.Maximize(t.Context(), q)
	require.NoError(t, err)
	return maximum
}

// inequality draws a facet, or one that misses by a unit or two.
func (f *forger) inequality(t *testing.T) polytope.Inequality {
	space, coordinates := polytope.Space{M: 1 + f.IntN(3), N: 1 + f.IntN(3)}, pick(f, []polytope.Coordinates{polytope.X, polytope.X, polytope.Z})
	numbers, width, spread := make([]int64, coordinates.Dimension(space)), coordinates.Width(space), f.Int64N(4)
	for k := range numbers {
		if numbers[k] = f.Int64N(spread+1) - f.Int64N(2)*spread/3; k >= width && spread == 1 {
			numbers[k] = numbers[k-width] // symbols of one kind
		}
	}
	if f.oneIn(20) { // valid only for one symbol at a time
		return polytope.NewInequality(space, coordinates, slices.Repeat([]int64{1}, len(numbers)), 1)
	}
	q := polytope.NewInequality(space, coordinates, numbers, 0)
	q = q.WithRightSide(largest(t, q))
	plus := func(n *big.Int, change int) *big.Int { return new(big.Int).Add(n, big.NewInt(int64(change))) }
	if f.oneIn(6) { // with its symmetry unspoilt
		return q.WithRightSide(plus(q.RightSide(), -f.IntN(2)))
	}
	for _, k := range f.Perm(len(numbers)) {
		for range 3 {
			if raised := q.WithCoefficient(k, plus(q.Coefficients()[k], 1)); largest(t, raised).Cmp(q.RightSide()) <= 0 {
				q = raised
			}
		}
	}
	for range f.IntN(3) {
		k := f.IntN(len(numbers))
		q = q.WithCoefficient(k, plus(q.Coefficients()[k], f.IntN(3)-1))
	}
	if f.oneIn(8) {
		q = q.WithRightSide(plus(q.RightSide(), f.IntN(3)-1))
	}
	return q
}

// forgeProof claims any verdict on q, with the most convincing evidence that chance offers.
func (f *forger) forgeProof(t *testing.T, q polytope.Inequality) certificate.Proof {
	space, dimension := q.Space(), len(q.Coefficients())
	// The evidence for q itself, or for q with one coefficient changed.
	near := q
	if k := f.IntN(dimension); f.oneIn(2) {
		near = q.WithCoefficient(k, new(big.Int).Add(q.Coefficients()[k], big.NewInt(pick(f, []int64{-1, 1}))))
	}
	v, err := verify.Enumeration.Judge(t.Context(), near)
	require.NoError(t, err)
	proof := verdict.Proof(near, nil, v)
	proof.Row = certificate.Row{Coefficients: q.Coefficients(), RightSide: q.RightSide()}
	proof.Verdict = pick(f, []string{certificate.Facet, certificate.Facet, certificate.Weaker, certificate.Weaker, certificate.Invalid, "Facet"})
	proof.Points = nil
	for _, a := range v.Points {
		proof.Points = append(proof.Points, verdict.Numbers(a))
	}
	for a := range space.Assignments() {
		if !v.Valid && q.LeftSide(a).Cmp(q.RightSide()) == 0 {
			proof.Points = slices.Insert(proof.Points, f.IntN(len(proof.Points)+1), verdict.Numbers(a))
		}
	}
	for wanted := dimension - f.IntN(8)/7; len(proof.Points) < wanted; {
		proof.Points = append(proof.Points, f.symbols(space))
	}
	proof.Points = proof.Points[:min(len(proof.Points), dimension)]
	if proof.Counterexample == nil || f.oneIn(2) {
		proof.Counterexample = f.symbols(space)
	}
	if proof.Equation == nil && !f.oneIn(10) {
		proof.Equation = f.equation(proof.Row)
	}
	return proof
}

// symbols draws a list that need not be an assignment.
func (f *forger) symbols(space polytope.Space) []int {
	list := make([]int, space.N)
	for j := range list {
		list[j] = f.IntN(space.M + 1)
	}
	return list
}

// equation draws a multiple of a row, often with one number changed.
func (f *forger) equation(row certificate.Row) *certificate.Row {
	numbers, factor := append(slices.Clone(row.Coefficients), row.RightSide), big.NewInt(f.Int64N(4)-1)
	for k, n := range numbers {
		numbers[k] = new(big.Int).Mul(n, factor)
	}
	if n := pick(f, numbers); !f.oneIn(4) {
		n.Add(n, big.NewInt(pick(f, []int64{-1, 1})))
	}
	return &certificate.Row{Coefficients: numbers[:len(numbers)-1], RightSide: numbers[len(numbers)-1]}
}
