package verify

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// With the claim one below the optimum, a single assignment may be all that
// refutes it, and the labels must not lose that one.
func TestLabelsFindTheOneBetterAssignment(t *testing.T) {
	for seed := range uint64(200) {
		in, err := generate.Instance("uniform", 10+int(seed%10), 30, seed)
		require.NoError(t, err)
		result, err := branchcut.Solve(t.Context(), in, branchcut.Options{Certificate: true})
		require.NoError(t, err)
		var text bytes.Buffer
		require.NoError(t, result.WriteCertificate(&text))
		file, err := certificate.Read(&text)
		require.NoError(t, err)

		file.Value--
		prices := file.Tree.Multipliers[0]
		for i := range prices.Symbols {
			prices.Symbols[i] += 3 * file.Scale // so that symbols left out have a price to pay
		}
		c := &checker{File: file, in: in}
		columns, err := c.allColumns(t.Context())
		require.NoError(t, err)
		require.ErrorContains(t, c.checkLabels(t.Context(), "tree", columns, prices, seed%2 == 0), "there is an assignment worth")
	}
}
