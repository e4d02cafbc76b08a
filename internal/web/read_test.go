package web

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/heuristics"
)

func TestAdviceNamesThePagesControls(t *testing.T) {
	for note, want := range map[string]string{
		"if it is a header, pass --header yes":        "if it is a header, set “Header” to yes",
		"to choose, pass --header and --names":        "to choose, set “Header” and “Names”",
		"pass --orient index or --orient columns":     "set “JSON keys” to index or set “JSON keys” to columns",
		`"pass --names yes" is no gain (see --input)`: `"pass --names yes" is no gain (see “Input”)`,
	} {
		assert.Equal(t, want, forThePage(note))
	}
}

// A flag that the readers learn to advise needs a control.
func TestEveryFlagThatTheReadersAdviseHasAControl(t *testing.T) {
	for _, folder := range []string{"gainfile", "sheet"} {
		sources, err := filepath.Glob("../files/" + folder + "/*.go")
		require.NoError(t, err)
		require.NotEmpty(t, sources)
		for _, path := range sources {
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			for _, advice := range regexp.MustCompile(`(pass|see|with) --[a-z]+`).FindAllString(string(source), -1) {
				assert.NotContains(t, forThePage(advice), "--", path)
			}
		}
	}
}

func TestEveryHeuristicIsExplained(t *testing.T) {
	for _, name := range heuristics.Names() {
		assert.NotEmpty(t, idea(name), name)
	}
}

func TestAPackedFileIsLimitedOnceUnpacked(t *testing.T) {
	handler := newGuard("", false, 1).routes()
	for rows, want := range map[int]string{2: `"gains"`, maxUnpacked/4 + 1: "limit of 16 MiB"} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write(bytes.Repeat([]byte("1,2\n"), rows))
		require.NoError(t, errors.Join(err, w.Close()))
		assert.Contains(t, post(handler, "read", packed.String()).Body.String(), want)
	}
}

// What the user sees in the cells is what is solved, however much it looks like another layout.
func TestEditedCellsAreNeverGuessedAt(t *testing.T) {
	for _, gains := range [][][]string{
		{{"1", "1", "5"}, {"1", "2", "6"}, {"2", "1", "7"}, {"2", "2", "8"}},
		{{"1", "2", "3"}, {"4", "5", "9"}, {"5", "7", "12"}},
		{{"2", "2"}, {"4", "5"}, {"6", "7"}},
	} {
		in, err := readCells(gains, size{9, 9})
		require.NoError(t, err)
		read, err := newMatrix(in)
		require.NoError(t, err)
		assert.Equal(t, gains, read.Gains)
	}
}
