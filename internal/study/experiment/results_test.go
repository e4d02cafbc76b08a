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

// The sample is made up. Its first file has costs, and its second no assignment.
const sampleOfVersion2 = "testdata/results-v2.jsonl"

func TestVersion2Opens(t *testing.T) {
	results, err := load(sampleOfVersion2)
	require.NoError(t, err)
	report, err := NewReport(results)
	require.NoError(t, err)
	var ratios []float64
	for _, c := range report.cases {
		ratios = append(ratios, c.ratio(c.rows[0]), c.ratio(c.rows[1]))
	}
	assert.Equal(t, []float64{1, 0.8, 1, 0}, ratios)
	auto, labels := report.Groups[0].Overall[0], report.Groups[0].Overall[1]
	assert.Equal(t, []int{0, 2, 2, 0, 0}, []int{report.Unproved, auto.Proved, auto.Optimal, labels.Proved, labels.Optimal})

	results, err = parse([]byte(strings.Replace(readFile(t, sampleOfVersion2), `"bound":7`, `"value":5,"bound":7`, 1)))
	require.NoError(t, err)
	_, err = NewReport(results)
	assert.ErrorContains(t, err, `"auto" found no assignment possible`)
}

// The report needs the script's digest and name, but not the script.
func TestVersion2OpensWithAUsersFamily(t *testing.T) {
	results, err := load("testdata/results-v2-families.jsonl")
	require.NoError(t, err)
	assert.Equal(t, []Family{{Path: "my.star", Digest: "7bfbaffa36f629d7fb2bcb1568dca02c"}}, results.Plan.Families)
	assert.Equal(t, map[string]int{"my": 4}, results.Rows[1].Cuts)
	assert.Equal(t, 2, newResults(results.Plan, results.Shard).Version, "a reader of version 1 would pass over the digest")
	report, err := NewReport(results)
	require.NoError(t, err)
	assert.Equal(t, 2, report.Groups[0].Overall[1].Proved)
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
		{`"version":1`, `"version":3`, "line 1: the format is version 3"},
		{`"caa-experiment"`, `"other"`, "line 1: this is not a results file"},
		{`"shard":"1/1"`, `"shard":"0/1"`, `line 1: "0/1" is not a shard`},
		{`"shard":"1/1"`, `"shard":"2/2"`, "line 2: the run of \"h1\" on the \"uniform\" instance with M = 4, N = 20, seed 1 is not in the plan"},
		{`"instances":3`, `"instances":3000000000`, "more than the limit"},
		{`["uniform"]`, `["../up"]`, "is not a class"},
		{`"seed":2,"method":"h1"`, `"seed":1,"method":"h1"`, "is on line 2 too"},
		{`"value":80,`, `"value":80,,`, "line 2 is damaged"},
		{`"status":"optimal","value":100,"bound":100`, `"status":"infeasible"`, "line 3: a row needs"},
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
	f.Add(readFile(f, sampleOfVersion2))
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
