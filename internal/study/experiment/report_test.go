package experiment

import (
	"encoding/csv"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
)

func TestStudentAgainstPrintedTables(t *testing.T) {
	for freedom, want := range map[float64]float64{1: 12.706, 2: 4.303, 10: 2.228, 29: 2.045, 120: 1.980, MaxRuns: 1.960} {
		assert.InDelta(t, want, studentT95(freedom), 0.0005, freedom)
	}
}

func TestStatisticsOfTheSample(t *testing.T) {
	results, err := load(sampleFile)
	require.NoError(t, err)
	report, err := NewReport(results)
	require.NoError(t, err)
	assert.Equal(t, 1, report.Unproved)

	// H1's ratios are 0.8, 1 and, to the least bound, 0.9: the deviation is 0.1.
	folder := t.TempDir()
	page, err := report.Write(folder)
	require.NoError(t, err)
	markdown := readFile(t, page)
	assert.Regexp(t, `\| 4 +\| 0.9000 ± 0.2484 \| +0.9833 ± 0.0717 \|`, markdown)
	assert.Regexp(t, `\| Mean time, ms +\| +0.020 \| +168 \|`, markdown)
	assert.Regexp(t, `\| Optimum reached +\| +1 of 3 \| +2 of 3 \|`, markdown)
	assert.Regexp(t, `\| Optimum proved +\| +0 of 3 \| +2 of 3 \|`, markdown)
	assert.NotContains(t, markdown, "to the optimum")
	assert.Contains(t, markdown, "The optimum is not proved for 1 of the 3 instances.")
	assert.Contains(t, readFile(t, filepath.Join(folder, "runs.csv")), "uniform,,4,20,3,h1,feasible,180,250,0.9,false,2e-05,0,0\n")
	assert.Contains(t, readFile(t, filepath.Join(folder, "summary.csv")), "uniform,,4,20,h1,3,1,0,0.9,0.2484137712,0.8,1,")
}

func TestAValueAboveABoundStopsTheReport(t *testing.T) {
	results, err := parse([]byte(strings.Replace(readFile(t, sampleFile), `"value":80`, `"value":101`, 1)))
	require.NoError(t, err)
	_, err = NewReport(results)
	assert.ErrorContains(t, err, `has the value 101, above the bound 100 from "branch-cut[5.6]"`)
}

// oddFiles is a report on more files than fit on a page, with names that mean
// something in each format. One method refuses them all.
func oddFiles(t *testing.T) (folder string) {
	results := newResults(Plan{Methods: []Method{{Name: "h5"}, {Name: "auto"}}}, Whole())
	for k := range 100 {
		name := fmt.Sprint("=1+1|<b>\\input{x}_50%&#$^~\"\x1b[2J ação þ 中", k)
		results.Plan.Files = append(results.Plan.Files, File{Name: name, Size: Size{1, 1}})
		c := Case{File: name, Size: Size{1, 1}}
		results.Rows = append(results.Rows,
			Row{run: run{c, "h5"}, Status: statusTooLarge}, Row{run: run{c, "auto"}, Status: statusOptimal, Value: "0", Bound: "0"})
	}
	report, err := NewReport(results)
	require.NoError(t, err)
	folder = t.TempDir()
	_, err = report.Write(folder)
	require.NoError(t, err)
	return folder
}

func TestNamesStayText(t *testing.T) {
	folder := oddFiles(t)
	markdown := readFile(t, filepath.Join(folder, "report.md"))
	assert.Contains(t, markdown, `| 1. =1+1\|\<b\>\\input{x}\_50%\&#\$^\~"\\x1b\[2J ação þ 中0    |   - | 1.0000 |`)
	assert.Contains(t, markdown, "too large for the method: 100.")
	for _, name := range []string{"runs.csv", "summary.csv"} {
		records, err := csv.NewReader(strings.NewReader(readFile(t, filepath.Join(folder, name)))).ReadAll()
		require.NoError(t, err)
		assert.Equal(t, "'=1+1|<b>\\input{x}_50%&#$^~\"\\x1b[2J ação þ 中0", records[1][1])
	}
}

func TestLaTeXCompiles(t *testing.T) {
	latex := exec.Command(testenv.Program(t, "pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "report.tex")
	latex.Dir = oddFiles(t)
	log, err := latex.CombinedOutput()
	require.NoError(t, err, "%s", log)
	assert.NotContains(t, string(log), "Overfull")
	assert.NotContains(t, string(log), "Float too large")
}
