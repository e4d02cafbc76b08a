package web

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/separation"
)

func TestThePageRunsOnlyTheScriptsOfItsStart(t *testing.T) {
	text, err := family.Example("spread")
	require.NoError(t, err)
	script, err := family.Load(t.Context(), "mine.star", text, io.Discard)
	require.NoError(t, err)
	separator, err := script.Separator(t.Context())
	require.NoError(t, err)
	g := newGuard("", false, 1)
	g.families = Families{map[string]separation.Separator{"mine": separator}, []*family.Script{script}}
	handler := g.routes()
	assert.Contains(t, post(handler, "catalogue", "{}").Body.String(), `"mine"`)
	assert.Contains(t, post(handler, "classes", `{"m": 3, "n": 3, "space": "x"}`).Body.String(), `"mine"`)

	gains := [][]string{strings.Fields("199 93 96 199 30 194"), strings.Fields("100 25 177 28 157 34"), strings.Fields("70 71 59 155 144 40")}
	solve := func(cuts string) string {
		body, err := json.Marshal(map[string]any{"gains": gains, "cuts": []string{cuts}})
		require.NoError(t, err)
		return post(handler, "solve", string(body)).Body.String()
	}
	assert.Contains(t, solve("mine"), "mine with")

	path := filepath.Join(t.TempDir(), "other.star")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	for _, sent := range []string{path, text} {
		assert.Contains(t, solve(sent), "unknown family")
	}
}
