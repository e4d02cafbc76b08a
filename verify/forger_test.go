package verify_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/verify"
)

var forgeries = flag.Int("forgeries", 30_000, "how many false proofs each forger writes")

// The forger does not know how the checker works. It mostly claims the second
// best value, and closes leaves by labels, which are exact. So a checker that
// loses the best assignment at any step accepts the file.
func TestForgerProvesNothingFalse(t *testing.T) {
	const perProblem = 20
	trueOnesAccepted := 0
	for seed := range uint64(*forgeries / perProblem) {
		f := newForger(seed)
		check := func(file certificate.File) (string, error) {
			var text bytes.Buffer
			require.NoError(t, file.Write(&text))
			_, err := verify.Certificate(t.Context(), f.in, bytes.NewReader(text.Bytes()))
			return text.String(), err
		}
		for range perProblem {
			if file, ok := f.falseClaim(); ok {
				text, err := check(f.support(file))
				require.NotNil(t, err, "a forgery was accepted: seed %d, %+v\n%s", seed, f.in, text)
				require.ErrorIs(t, err, verify.ErrRefuted)
			}
		}
		if _, err := check(f.support(f.claim(f.best))); err == nil {
			trueOnesAccepted++
		}
	}
	require.Greater(t, trueOnesAccepted, *forgeries/perProblem/4, "the forgeries fail for trifles")
}

// A problem is an instance with rules of its own, which owe nothing to the code under test.
type problem struct {
	in      *caa.Instance
	minGain int64
	// worth returns an assignment's total, and whether the rules allow it.
	worth func(caa.Assignment) (int64, bool)
}

type valued struct {
	assignment caa.Assignment
	value      int64
}

// A forger writes certificates for one problem. The kinds of problem, cut and
// node that it draws from are listed in forger_kinds_test.go.
type forger struct {
	*rand.Rand
	problem
	best      valued
	allowed   []valued
	worse     []valued // allowed, by falling value
	forbidden []valued // and worth more than the best
	file      certificate.File
}

func newForger(seed uint64) *forger {
	f := &forger{Rand: rand.New(rand.NewPCG(seed, 0))}
	for len(f.worse) == 0 {
		f.problem, f.forbidden = pick(f, problemKinds())(f), nil
		a := caa.NewAssignment(f.in.Positions())
		for more := true; more; more = advance(a, f.in.Symbols()) {
			if value, allowed := f.worth(a); allowed {
				f.worse = append(f.worse, valued{slices.Clone(a), value})
			} else {
				f.forbidden = append(f.forbidden, valued{slices.Clone(a), value})
			}
		}
	}
	slices.SortStableFunc(f.worse, func(a, b valued) int { return int(b.value - a.value) })
	f.best, f.allowed = f.worse[0], slices.Clone(f.worse)
	f.worse = slices.DeleteFunc(f.worse, func(v valued) bool { return v.value == f.best.value })
	f.forbidden = slices.DeleteFunc(f.forbidden, func(v valued) bool { return v.value <= f.best.value })
	return f
}

// advance counts through all lists of symbols, and returns false after the last.
func advance(a caa.Assignment, symbols int) bool {
	for j := range a {
		if a[j]++; a[j] < symbols {
			return true
		}
		a[j] = caa.Empty
	}
	return false
}

func pick[T any](f *forger, from []T) T { return from[f.IntN(len(from))] }

func (f *forger) oneIn(n int) bool { return f.IntN(n) == 0 }

func (f *forger) claim(v valued) certificate.File {
	file := certificate.About(f.in, f.minGain)
	file.Value, file.Assignment, file.Infeasible = v.value, v.assignment, v.assignment == nil
	return file
}

// falseClaim returns a claim whose value is not the optimum, if it finds one.
func (f *forger) falseClaim() (certificate.File, bool) {
	switch {
	case f.oneIn(30):
		return f.claim(valued{f.best.assignment, f.best.value + 1}), true
	case f.in.PlacesAll() && (len(f.worse) == 0 || f.oneIn(5)):
		return f.claim(valued{nil, f.best.value - f.Int64N(6)}), true // that there is no assignment
	case f.oneIn(15) && len(f.forbidden) > 0:
		return f.claim(pick(f, f.forbidden)), true
	case len(f.worse) == 0:
		return certificate.File{}, false
	case f.oneIn(15):
		return f.claim(pick(f, f.worse)), true
	}
	return f.claim(f.worse[0]), true
}

func (f *forger) support(claim certificate.File) certificate.File {
	if f.oneIn(6) {
		return f.supportByParts(claim)
	}
	return f.supportByTree(claim, f.IntN(4))
}

// supportByTree adds a scale, cuts and a tree to a claim.
func (f *forger) supportByTree(claim certificate.File, depth int) certificate.File {
	f.file = claim
	f.file.Scale = pick(f, []int64{1, 1, 1, 2, 3, 1000})
	if f.oneIn(20) {
		f.file.Scale = f.wild()
	}
	for range f.IntN(3) {
		f.file.Cuts = append(f.file.Cuts, pick(f, cutKinds())(f))
	}
	f.file.Tree = f.node(depth)
	first := certificate.Multipliers{Symbols: f.multipliers().Symbols}
	f.file.Tree.Multipliers = slices.Insert(f.file.Tree.Multipliers, 0, first)
	if f.oneIn(5) {
		f.file.Tree.Corridor = f.corridor(first.Symbols)
	}
	return f.file
}

func (f *forger) node(depth int) *certificate.Node {
	node := &certificate.Node{}
	for range f.IntN(3) {
		node.Multipliers = append(node.Multipliers, f.multipliers())
	}
	if depth > 0 && !f.oneIn(4) {
		pick(f, splitKinds())(f, node, depth-1)
	} else {
		node.Labels, node.Mirrored = !f.oneIn(10), f.oneIn(3)
	}
	return node
}

// multipliers often leaves the symbols that the best assignment lacks at 0. That
// assignment's bound is then exact, so that an error of one unit loses it.
func (f *forger) multipliers() (m certificate.Multipliers) {
	exact := f.oneIn(2)
	for i := range f.in.Symbols() {
		if m.Symbols = append(m.Symbols, f.price()); exact && !slices.Contains(f.best.assignment, i) {
			m.Symbols[i] = 0
		} else if f.in.PlacesAll() && f.oneIn(2) {
			m.Symbols[i] *= -1
		}
	}
	for k := range f.file.Cuts {
		if f.oneIn(2) {
			m.Cuts = append(m.Cuts, [2]int64{int64(k), f.price()})
		}
	}
	if f.oneIn(50) {
		m.Symbols[f.IntN(len(m.Symbols))] = f.wild()
	}
	if len(m.Cuts) > 0 && f.oneIn(30) {
		m.Cuts[0][1] = f.wild()
	}
	return m
}

func (f *forger) price() int64 {
	return f.Int64N(1 + pick(f, []int64{0, 1, 3, 8})*min(max(f.file.Scale, 1), 1000))
}

// wild returns a number that is negative, or large enough to overflow a sum or a product.
func (f *forger) wild() int64 {
	return pick(f, []int64{0, -1, -2, -1000, 1 << 58, 1 << 60, 1 << 61, 1 << 62, math.MaxInt64, math.MinInt64, f.Int64(), f.Int64() >> 2})
}

func stored(family string, parameters any) certificate.Cut {
	text, err := json.Marshal(parameters)
	if err != nil {
		panic(err)
	}
	return certificate.Cut{Family: family, Parameters: text}
}
