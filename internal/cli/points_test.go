package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

func TestCddlibFindsOurFacetsFromOurPoints(t *testing.T) {
	cdd, folder := testenv.Program(t, "scdd_gmp"), t.TempDir()
	for _, command := range []*exec.Cmd{
		exec.Command("caa", "points", "-m", "3", "-n", "3", "--format", "ext", "-o", "p.ext"),
		exec.Command(cdd, "p.ext"),
	} {
		command.Dir = folder
		output, err := command.CombinedOutput()
		require.NoError(t, err, string(output))
	}
	written, err := filepath.Glob(filepath.Join(folder, "*.ine")) // Its name depends on the version.
	require.NoError(t, err)
	require.Len(t, written, 1)
	file, err := os.ReadFile(written[0])
	require.NoError(t, err)
	_, body, _ := strings.Cut(string(file), "rational\n")
	body, _, _ = strings.Cut(body, "end")

	p := verify.Polytope{Space: polytope.Space{M: 3, N: 3}}
	var theirs, ours []string
	for line := range strings.Lines(body) {
		var row []int64 // b + a·x ≥ 0, negated
		for _, field := range strings.Fields(line) {
			number, err := strconv.ParseInt(field, 10, 64)
			require.NoError(t, err)
			row = append(row, -number)
		}
		theirs = append(theirs, polytope.NewInequality(p.Space, polytope.X, row[1:], -row[0]).Primitive().String())
	}
	facets, err := p.Facets(t.Context())
	require.NoError(t, err)
	for _, q := range facets {
		ours = append(ours, q.String())
	}
	require.Len(t, ours, 45)
	require.ElementsMatch(t, theirs, ours)
}
