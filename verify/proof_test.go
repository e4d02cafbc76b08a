package verify_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

func sampleProof(t testing.TB) []byte {
	text, err := os.ReadFile("../testdata/proof-v1.json")
	require.NoError(t, err)
	return text
}

func TestProofOfVersion1Opens(t *testing.T) {
	proof, err := certificate.ReadProof(bytes.NewReader(sampleProof(t)))
	require.NoError(t, err)
	require.NoError(t, referee.Check(t.Context(), proof))
	require.Equal(t, certificate.Facet, proof.Verdict)
	require.Len(t, proof.Points, 18)
}

// The manual's program must agree with the checker on true proofs and on forged ones.
func TestTheManualsPythonChecksProofs(t *testing.T) {
	python, folder := testenv.Program(t, "python3"), t.TempDir()
	page, err := os.ReadFile("../docs/proofs.md")
	require.NoError(t, err)
	_, program, _ := strings.Cut(string(page), "```python referee.py\n")
	program, _, _ = strings.Cut(program, "```")
	require.LessOrEqual(t, strings.Count(program, "\n"), 30)

	const each = `import sys
program = compile(sys.stdin.read(), "referee.py", "exec")
for path in sys.argv[1:]:
    sys.argv = ["", path]
    try:
        exec(program, {})
    except (AssertionError, KeyError):
        print("refuted")`
	run, want := exec.Command(python, "-c", each), []string{}
	for seed := range uint64(300) {
		f := &forger{Rand: rand.New(rand.NewPCG(seed, 2))}
		q := f.inequality(t)
		for _, proof := range []certificate.Proof{proofOf(t, q), f.forgeProof(t, q), f.forgeProof(t, q), f.forgeProof(t, q)} {
			var text bytes.Buffer
			require.NoError(t, proof.Write(&text))
			name := fmt.Sprint(len(want))
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), text.Bytes(), 0o600))
			if referee.Check(t.Context(), &proof) != nil {
				proof.Verdict = "refuted"
			}
			run.Args, want = append(run.Args, name), append(want, proof.Verdict)
		}
	}
	run.Dir, run.Stdin = folder, strings.NewReader(program)
	printed, err := run.CombinedOutput()
	require.NoError(t, err, "%s", printed)
	require.Equal(t, want, strings.Fields(string(printed)))
}

func TestProofsCompileInLaTeX(t *testing.T) {
	latex, folder := testenv.Program(t, "pdflatex"), t.TempDir()
	var paper bytes.Buffer
	paper.WriteString("\\documentclass{article}\\usepackage{longtable}\\begin{document}\n")
	for _, text := range []string{"z[1,1] + z[2,1] <= 1", "x[1,1..9] >= 0", "2 x[1,1] - x[2,3..4] <= 2", "x[1,1] <= 0", "x[1,1] <= 2", "0 x[1,1] <= 0"} {
		q, err := polytope.Parse(polytope.Space{M: 2, N: 9}, text)
		require.NoError(t, err)
		v, err := verify.Judge(t.Context(), q)
		require.NoError(t, err)
		verdict.WriteLaTeX(&paper, q, nil, v)
	}
	paper.WriteString("\\end{document}\n")
	require.NoError(t, os.WriteFile(filepath.Join(folder, "paper.tex"), paper.Bytes(), 0o600))
	run := exec.Command(latex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	run.Dir = folder
	log, err := run.CombinedOutput()
	require.NoError(t, err, "%s", log)
	require.NotContains(t, string(log), "Overfull")
}

// FuzzProof requires the judge to agree with whatever the checker accepts of an array.
func FuzzProof(f *testing.F) {
	f.Add(sampleProof(f))
	f.Add([]byte(`{"format":"caa-proof","version":1,"m":1,"n":2,"space":"z","coefficients":[1,1],"right_side":2,"verdict":"weaker",` +
		`"equation":{"coefficients":[1,0],"right_side":1},"counterexample":[1,0]}`))
	for _, name := range []string{"graph", "points"} {
		text, err := os.ReadFile("../testdata/proof-v1-" + name + ".json")
		require.NoError(f, err)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		proof, err := certificate.ReadProof(bytes.NewReader(text))
		if err != nil || referee.Check(t.Context(), proof) != nil {
			return
		}
		coordinates, isArray := map[string]polytope.Coordinates{"x": polytope.X, "z": polytope.Z}[proof.Space]
		if !isArray {
			return
		}
		q := polytope.NewBigInequality(polytope.Space{M: proof.M, N: proof.N}, coordinates, proof.Coefficients, proof.RightSide)
		if v, err := verify.Judge(t.Context(), q); err == nil {
			require.Equal(t, verdict.Proof(q, nil, v).Verdict, proof.Verdict)
		}
	})
}
