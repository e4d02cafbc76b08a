package atlas

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/polytope"
)

func TestTrianglesMakeRoomForWideNumbers(t *testing.T) {
	q, err := polytope.Parse(polytope.Space{M: 3, N: 2}, "12 x[1,1] - x[1,2] + 3 x[1,1..2] <= 12")
	require.NoError(t, err)
	require.Equal(t, ""+
		"    symbol 1      symbols 2..3\n"+
		"      3             .\n"+
		"   12  -1         .   .          <= 12\n", Triangles(q))
}

func TestLaTeXCompiles(t *testing.T) {
	program, folder := testenv.Program(t, "pdflatex"), t.TempDir()
	for _, coordinates := range []polytope.Coordinates{polytope.X, polytope.Z} {
		space := polytope.Space{M: 3, N: 4}
		d, err := explore.Describe(t.Context(), space, coordinates, explore.Options{})
		require.NoError(t, err)
		var document bytes.Buffer
		require.NoError(t, New(t.Context(), d, space, coordinates, 0, Own{}).WriteLaTeX(&document))
		require.NoError(t, os.WriteFile(filepath.Join(folder, "hull.tex"), document.Bytes(), 0o600))
		command := exec.CommandContext(t.Context(), program, "-halt-on-error", "-interaction=nonstopmode", "hull.tex")
		command.Dir = folder
		log, err := command.CombinedOutput()
		require.NoError(t, err, string(log))
		require.NotContains(t, string(log), "Overfull")
	}
}
