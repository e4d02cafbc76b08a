package branchcut

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/presolve"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/verify"
)

// requireProved checks the certificate of a search that has ended.
func requireProved(t *testing.T, s *search, in *caa.Instance) {
	t.Helper()
	s.searches = []*search{s}
	result := Result{Value: s.best.Load(), Assignment: s.incumbent}
	var err error
	result.proof, err = s.certificate(in, []presolve.Part{presolve.Whole(in)}, result.Assignment)
	require.NoError(t, err)
	var proof bytes.Buffer
	require.NoError(t, result.WriteCertificate(&proof))
	_, err = verify.Certificate(t.Context(), in, &proof)
	require.NoError(t, err)
}

// Only large instances have vast lists, so here every list counts as one.
func TestOutlinesAgreeWithLists(t *testing.T) {
	branchings := 0
	for seed := range uint64(60) {
		in, err := generate.Instance([]string{"lte", "lte", "lte", "string"}[seed%4], 50+int(seed%20), 300, seed)
		require.NoError(t, err)
		want, err := Solve(t.Context(), in, Options{Method: BranchCut})
		require.NoError(t, err)

		run, err := newRun(Options{Method: BranchCut, Cuts: []string{}, Threads: 1 + int(seed%3), Certificate: true})
		require.NoError(t, err)
		s := newSearch(run, in)
		s.vast = 0
		if s.start(t.Context()); !s.isSolved() && s.solveRoot(t.Context()) {
			s.lowerTargets(t.Context(), s.firstStep())
			branchings += s.outline.branchings()
		}
		require.Equal(t, want.Value, s.best.Load(), seed)
		require.Equal(t, want.Value, s.bound(), seed)
		requireProved(t, s, in)
	}
	require.Greater(t, branchings, 40)
}

// branchings counts the outlines that have a question.
func (o *outline) branchings() int {
	if o == nil || o.children == nil {
		return 0
	}
	return 1 + o.children[0].branchings() + o.children[1].branchings()
}

// A dive by trials comes close to the optimum without any tree.
func TestPlungeComesClose(t *testing.T) {
	const instances = 12
	shortfall := 0.0
	for seed := range uint64(instances) {
		in, err := generate.Instance([]string{"uniform", "lte", "ties"}[seed%3], 80, 320, seed)
		require.NoError(t, err)
		want, err := Solve(t.Context(), in, Options{})
		require.NoError(t, err)

		run, err := newRun(Options{Threads: 1})
		require.NoError(t, err)
		s := newSearch(run, in)
		s.start(t.Context())
		s.solveRoot(t.Context())
		s.best.Store(0)
		w := newWorker(s, s.root.Successor())
		p := s.newPlunge(0)
		s.outline = nil // as the trees may decide at any time
		for w.plunge(t.Context(), p) {
		}
		shortfall += (1 - float64(s.best.Load())/float64(want.Value)) / instances
	}
	require.Less(t, shortfall, 0.0007)
}
