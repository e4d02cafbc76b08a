package verify_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/verify"
)

// sample returns the stored certificate of version 1, which has a branch, two
// families of cuts and a leaf closed by labels.
func sample(t testing.TB) (*caa.Instance, []byte) {
	gains, err := os.ReadFile("../testdata/certificate-v1.csv")
	require.NoError(t, err)
	in, err := caa.Read(bytes.NewReader(gains), caa.ReadOptions{})
	require.NoError(t, err)
	text, err := os.ReadFile("../testdata/certificate-v1.json")
	require.NoError(t, err)
	return in, text
}

const sampleOptimum = 11786

// forge changes a certificate and gives it a fitting digest, so that only the mathematics can refuse it.
func forge(t *testing.T, text []byte, change func(*certificate.File)) *bytes.Buffer {
	file, err := certificate.Read(bytes.NewReader(text))
	require.NoError(t, err)
	change(file)
	var forged bytes.Buffer
	require.NoError(t, file.Write(&forged))
	return &forged
}

func TestCertificateOfVersion1Opens(t *testing.T) {
	in, text := sample(t)
	var indented bytes.Buffer
	require.NoError(t, json.Indent(&indented, text, "", "  "))
	for _, form := range []string{string(text), "\ufeff" + strings.ReplaceAll(indented.String(), "\n", "\r\n")} {
		optimum, err := verify.Certificate(t.Context(), in, strings.NewReader(form))
		require.NoError(t, err)
		require.EqualValues(t, sampleOptimum, optimum.Value)
		require.Equal(t, 3, optimum.Nodes)
	}
}

func TestCertificateWithAWrittenCutOpens(t *testing.T) {
	in, _ := sample(t)
	text, err := os.ReadFile("../testdata/certificate-v2-written.json")
	require.NoError(t, err)
	optimum, err := verify.Certificate(t.Context(), in, bytes.NewReader(text))
	require.NoError(t, err)
	require.EqualValues(t, sampleOptimum, optimum.Value)
	_, err = verify.Certificate(t.Context(), in, forge(t, text, func(f *certificate.File) {
		f.Cuts[0].Parameters = bytes.Replace(f.Cuts[0].Parameters, []byte(`"rest":[0,`), []byte(`"rest":[1,`), 1)
	}))
	require.ErrorContains(t, err, "its left side is 2 > 1")
}

func TestForgedCertificatesAreRefuted(t *testing.T) {
	in, text := sample(t)
	type file = *certificate.File
	cut := func(family, parameters string) func(file) {
		return func(f file) { f.Cuts[0] = certificate.Cut{Family: family, Parameters: []byte(parameters)} }
	}
	for name, test := range map[string]struct {
		change func(file)
		reason string
	}{
		"dropped leaf":        {func(f file) { f.Tree.No = nil }, "tree.no is missing"},
		"dropped branch":      {func(f file) { f.Tree.Branch = nil }, "leave room"},
		"other branch":        {func(f file) { f.Tree.Branch.Position = 0; f.Tree.Yes.Labels = false }, "leave room"},
		"unknown question":    {func(f file) { f.Tree.Branch.Question = "why" }, "unknown question"},
		"dropped labels":      {func(f file) { f.Tree.Yes.Labels, f.Tree.No.Labels = false, false }, "leave room"},
		"too many symbols":    {cut("5.6", `{"symbols":[0,1,2],"window":{"first":0,"last":1}}`), "not a valid cut"},
		"repeated position":   {cut("zero-half", `{"symbols":[0],"positions":[1,1]}`), "not a valid cut"},
		"unknown family":      {cut("5.5", `{}`), "not a valid cut"},
		"negative multiplier": {func(f file) { f.Tree.Multipliers[1].Symbols[3] = -1 }, "negative or too large"},
		"huge multiplier":     {func(f file) { f.Tree.Multipliers[0].Symbols[3] = math.MaxInt64 }, "negative or too large"},
		"missing cut":         {func(f file) { f.Cuts = nil }, "there is no cut"},
		"huge scale":          {func(f file) { f.Scale = 1 << 60 }, "out of range"},
		"other value":         {func(f file) { f.Value++ }, "its assignment is worth"},
		"other matrix":        {func(f file) { f.Matrix = "0" }, "another matrix"},
		"changed multipliers": {func(f file) {
			for _, leaf := range []*certificate.Node{f.Tree.Yes, f.Tree.No} {
				for _, m := range leaf.Multipliers {
					m.Symbols[0] += 500 * f.Scale
				}
			}
		}, "leave room"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := verify.Certificate(t.Context(), in, forge(t, text, test.change))
			require.ErrorIs(t, err, verify.ErrRefuted)
			require.ErrorContains(t, err, test.reason)
		})
	}
}

func TestAHarmlessChangeIsRefutedToo(t *testing.T) {
	in, text := sample(t)
	file, err := certificate.Read(bytes.NewReader(text))
	require.NoError(t, err)
	file.Tree.Multipliers[0].Symbols[0]++
	text, err = json.Marshal(file)
	require.NoError(t, err)
	_, err = verify.Certificate(t.Context(), in, bytes.NewReader(text))
	require.ErrorContains(t, err, "changed since it was written")
}

func TestSortedKeysAndIndentsAreNoChange(t *testing.T) {
	in, text := sample(t)
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var file any
	require.NoError(t, decoder.Decode(&file))
	text, err := json.MarshalIndent(file, "", "  ")
	require.NoError(t, err)
	optimum, err := verify.Certificate(t.Context(), in, bytes.NewReader(text))
	require.NoError(t, err)
	require.EqualValues(t, sampleOptimum, optimum.Value)
}

// Whatever the tree, a claim that is false by the least amount must fail.
func TestNoTreeProvesAWorseAssignment(t *testing.T) {
	byLabels := 0
	for seed := range uint64(120) {
		in, err := generate.Instance([]string{"ties", "uniform", "string"}[seed%3], 12, 48, seed)
		require.NoError(t, err)
		method := []branchcut.Method{branchcut.BranchCut, branchcut.Labels}[seed%2]
		result, err := branchcut.Solve(t.Context(), in, branchcut.Options{Method: method, Certificate: true})
		require.NoError(t, err)
		var text bytes.Buffer
		require.NoError(t, result.WriteCertificate(&text))
		_, err = verify.Certificate(t.Context(), in, forge(t, text.Bytes(), func(f *certificate.File) {
			f.Assignment, f.Value = slightlyWorse(in, result.Assignment, result.Value)
			tree := f.Tree
			if f.Parts != nil {
				tree, f.Parts[0].Value = f.Parts[0].Tree, f.Parts[0].Value-(result.Value-f.Value)
			}
			tree.Labels = seed%2 == 1
		}))
		require.ErrorIs(t, err, verify.ErrRefuted)
		if strings.Contains(err.Error(), "there is an assignment worth") {
			byLabels++
		}
	}
	require.Greater(t, byLabels, 40)
}

// slightlyWorse returns the best worse assignment that differs in one position.
func slightlyWorse(in *caa.Instance, best caa.Assignment, optimum int64) (worse caa.Assignment, value int64) {
	for j := range best {
		for symbol := caa.Empty; symbol < in.Symbols(); symbol++ {
			a := append(caa.Assignment(nil), best...)
			a[j] = symbol
			if v, err := in.Value(a); err == nil && value < v && v < optimum {
				worse, value = a, v
			}
		}
	}
	return worse, value
}

func TestUnreadableCertificatesAreNotRefutations(t *testing.T) {
	in, text := sample(t)
	for form, reason := range map[string]string{
		string(text[:100]): "not a whole certificate: line 1",
		"[1, 2]":           "not a certificate",
		strings.Replace(string(text), `"version":1`, `"version":9`, 1):   "has version 9",
		strings.Replace(string(text), `"version":1`, `"version":"1"`, 1): "malformed",
	} {
		_, err := verify.Certificate(t.Context(), in, strings.NewReader(form))
		require.ErrorContains(t, err, reason)
		require.NotErrorIs(t, err, verify.ErrRefuted)
	}
}

func FuzzCertificate(f *testing.F) {
	in, text := sample(f)
	f.Add(text)
	f.Fuzz(func(t *testing.T, text []byte) {
		if _, err := certificate.Read(bytes.NewReader(text)); err != nil {
			return
		}
		if optimum, err := verify.Certificate(t.Context(), in, forge(t, text, func(*certificate.File) {})); err == nil && optimum.MinGain == 0 {
			require.EqualValues(t, sampleOptimum, optimum.Value)
		}
	})
}

func TestCertificatesOnAGridOpen(t *testing.T) {
	gains, err := os.ReadFile("../testdata/certificate-v2-grid.csv")
	require.NoError(t, err)
	array, err := caa.Read(bytes.NewReader(gains), caa.ReadOptions{})
	require.NoError(t, err)
	grid, err := caa.NewGrid(4, 5)
	require.NoError(t, err)
	for name, want := range map[string]struct {
		shape caa.Shape
		value int64
	}{"regions": {caa.ShapeConnected, 3129}, "rectangles": {caa.ShapeRectangle, 2789}} {
		in, err := array.OnGraph(grid, want.shape)
		require.NoError(t, err)
		text, err := os.ReadFile("../testdata/certificate-v2-" + name + ".json")
		require.NoError(t, err)
		optimum, err := verify.Certificate(t.Context(), in, bytes.NewReader(text))
		require.NoError(t, err)
		require.Equal(t, want.value, optimum.Value)
		_, err = verify.Certificate(t.Context(), in, forge(t, text, func(f *certificate.File) { f.Infeasible, f.Value, f.Assignment = true, -1, nil }))
		require.ErrorIs(t, err, verify.ErrRefuted)
	}
}

func TestCertificatesWithPartsAndACorridorOpen(t *testing.T) {
	for name, want := range map[string]struct {
		options caa.ReadOptions
		value   int64
	}{"parts": {value: 32}, "corridor": {caa.ReadOptions{Input: caa.InputIntervals}, 1007}} {
		gains, err := os.ReadFile("../testdata/certificate-v2-" + name + ".csv")
		require.NoError(t, err)
		in, err := caa.Read(bytes.NewReader(gains), want.options)
		require.NoError(t, err)
		text, err := os.ReadFile("../testdata/certificate-v2-" + name + ".json")
		require.NoError(t, err)
		require.Contains(t, string(text), `"`+name+`":`)
		optimum, err := verify.Certificate(t.Context(), in, bytes.NewReader(text))
		require.NoError(t, err)
		require.Equal(t, want.value, optimum.Value)
	}
}
