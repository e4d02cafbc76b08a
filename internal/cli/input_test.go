package cli

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/connected-assignment/caa/internal/cli/exit"
)

func TestAnInterruptEndsTheWaitForStdin(t *testing.T) {
	silent, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var stderr strings.Builder
	root := newRoot(nil)
	root.SetArgs([]string{"check", "-", "--assignment", "1"})
	root.SetIn(silent)
	root.SetErr(&stderr)
	assert.Equal(t, exit.CodeFailed, exit.Execute(ctx, root))
	assert.Contains(t, stderr.String(), "interrupted while waiting for stdin")
}
