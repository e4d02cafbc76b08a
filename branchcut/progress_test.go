package branchcut_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/branchcut"
)

func TestALongRunReportsAndCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last branchcut.Progress
	result, err := branchcut.Solve(ctx, uniform(t, 400, 1600), branchcut.Options{Progress: func(p branchcut.Progress) {
		last = p
		cancel()
	}})
	require.NoError(t, err)
	require.Equal(t, branchcut.Interrupted, result.Status)
	require.Positive(t, last.Value)
	require.GreaterOrEqual(t, result.Value, last.Value)
	require.LessOrEqual(t, result.Bound, last.Bound)
}
