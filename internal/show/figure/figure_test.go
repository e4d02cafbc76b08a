package figure

import (
	"bytes"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/polytope"
)

var awkwardNames = []string{`</text><b>&amp;`, `\end{x} 100% $_^#~`, "João 李 λ"}

func samples(t *testing.T) []*Drawing {
	in, err := caa.Read(strings.NewReader("user,a,b,c\n"+strings.Join(awkwardNames, ",1,2.5,0\n")+",0,0,3\n"), caa.ReadOptions{})
	require.NoError(t, err)
	space, window := polytope.Space{M: 3, N: 3}, cuts.Window{Symbols: []int{0, 1}, Window: caa.Interval{Last: 2}}
	x := polytope.Point{{Variable: space.Variable(3), Value: 2.0 / 3}, {Variable: space.Variable(17), Value: 1.0 / 3}}
	q, err := polytope.Parse(space, "z[1,1] - 20 z[2,3] <= -1")
	require.NoError(t, err)

	var all []*Drawing
	keep := func(d *Drawing, err error) {
		require.NoError(t, err)
		all = append(all, d)
	}
	keep(Assignment(in, caa.Assignment{0, 0, 2}, "Gain 6.5"))
	keep(Fractional(in, x, window, "LP bound"))
	keep(Inequality(cuts.Inequality(window, space), caa.Assignment{0, 1, caa.Empty}, "1 < 2"))
	keep(Inequality(q, nil, ""))
	keep(Graph(space, []int{0, 1}, "An edge"))
	table, err := caa.NewTable(2, 4, []caa.Entry{{Symbol: 0, Interval: caa.Interval{First: 1, Last: 2}, Value: -7}})
	require.NoError(t, err)
	keep(Assignment(table, caa.Assignment{caa.Empty, 0, 0, caa.Empty}, ""))
	for _, m := range awkwardMaps(t) {
		keep(Regions(t.Context(), m, false, ""))
	}
	return all
}

func textsOf(t *testing.T, d *Drawing) []string {
	var file bytes.Buffer
	require.NoError(t, d.WriteSVG(&file))
	require.NotRegexp(t, "NaN|Inf", file.String())
	var picture struct {
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal(file.Bytes(), &picture))
	return picture.Texts
}

func TestSVGIsWellFormedAndNamesStayText(t *testing.T) {
	var texts [][]string
	for _, d := range samples(t) {
		texts = append(texts, textsOf(t, d))
	}
	assert.Subset(t, texts[0], append([]string{"2.5", "Gain 6.5"}, awkwardNames...))
	assert.Subset(t, texts[1], []string{"1 × 2/3", "1 × 2/3 + 2 × 1/3 = 4/3 ≤ 2"})
	assert.Equal(t, []string{"1", "1", "1", "1", "1", "2"}, texts[2][:6])
	assert.Subset(t, texts[3], []string{"−20", "≤ −1"})
	assert.Contains(t, texts[5], "-7")
	for _, onGraph := range texts[6:] {
		for _, name := range awkwardNames {
			assert.Contains(t, strings.Join(onGraph, "\n"), name)
		}
	}
}

func TestTikZCompiles(t *testing.T) {
	latex, folder := testenv.Program(t, "pdflatex"), t.TempDir()
	document := bytes.NewBufferString("\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n")
	for _, d := range samples(t) {
		require.NoError(t, d.WriteTikZ(document))
		document.WriteString("\\par\n")
	}
	document.WriteString("\\end{document}\n")
	require.NoError(t, os.WriteFile(filepath.Join(folder, "figures.tex"), document.Bytes(), 0o600))
	command := exec.Command(latex, "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "figures.tex")
	command.Dir = folder
	log, err := command.CombinedOutput()
	require.NoError(t, err, string(log))
	assert.FileExists(t, filepath.Join(folder, "figures.pdf"))
}

func TestFraction(t *testing.T) {
	for value, want := range map[float64]string{1 - 1e-9: "1", 0.5: "1/2", 7.0 / 3: "7/3", 0.1234: "0.123"} {
		assert.Equal(t, want, Fraction(value))
	}
}
