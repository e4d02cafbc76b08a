package experiment

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// sampleFile has round numbers, whose statistics are easily checked.
const sampleFile = "testdata/made-up.jsonl"

func TestVersion1Opens(t *testing.T) {
	results, err := load("testdata/results-v1.jsonl")
	require.NoError(t, err)
	report, err := NewReport(results)
	require.NoError(t, err)
	assert.Equal(t, 9, report.Runs)
	assert.Equal(t, 3, report.Groups[0].Overall[2].Proved)
}

func TestResavedFilesOpen(t *testing.T) {
	text := readFile(t, sampleFile)
	for _, variant := range []string{text, "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n\r\n"), strings.TrimSpace(text), text + "\x00\x00"} {
		results, err := parse([]byte(variant))
		require.NoError(t, err)
		assert.Zero(t, results.Missing())
		assert.Equal(t, Row{
			run:    run{Case{Class: "uniform", Size: Size{4, 20}, Seed: 1}, "branch-cut[5.6]"},
			Status: "optimal", Value: "100", Bound: "100", Nodes: 3, Cuts: map[string]int{"5.6": 2}, Seconds: 0.002,
		}, results.Rows[1])
	}
}

func TestDamageIsNamed(t *testing.T) {
	text := readFile(t, sampleFile)
	for _, c := range []struct{ old, new, message string }{
		{`"version":1`, `"version":2`, "line 1: the format is version 2"},
		{`"caa-experiment"`, `"other"`, "line 1: this is not a results file"},
		{`"shard":"1/1"`, `"shard":"0/1"`, `line 1: "0/1" is not a shard`},
		{`"shard":"1/1"`, `"shard":"2/2"`, "line 2: the run of \"h1\" on the \"uniform\" instance with M = 4, N = 20, seed 1 is not in the plan"},
		{`"instances":3`, `"instances":3000000000`, "more than the limit"},
		{`["uniform"]`, `["../up"]`, "is not a class"},
		{`"seed":2,"method":"h1"`, `"seed":1,"method":"h1"`, "is on line 2 too"},
		{`"value":80,`, `"value":80,,`, "line 2 is damaged"},
		{`"value":80,`, ``, "line 2: a row needs"},
		{`"seconds":0.00001`, `"seconds":null`, "line 2: a number is missing"},
		{`"value":100,"bound":100`, `"value":99,"bound":100`, `line 3: the value 99 and the bound 100 do not fit the status "optimal"`},
	} {
		_, err := parse([]byte(strings.Replace(text, c.old, c.new, 1)))
		assert.ErrorContains(t, err, c.message)
	}
}

func FuzzResults(f *testing.F) {
	f.Add(readFile(f, sampleFile))
	f.Fuzz(func(t *testing.T, text string) {
		results, err := parse([]byte(text))
		if err != nil {
			return
		}
		require.GreaterOrEqual(t, results.Missing(), 0)
		if report, err := NewReport(results); err == nil {
			require.NoError(t, report.writeLaTeX(io.Discard))
			for _, p := range report.plots() {
				require.NoError(t, p.WriteSVG(io.Discard))
			}
		}
	})
}
