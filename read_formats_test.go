package caa_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// formatFiles returns, by name, one matrix as NumPy, pandas, R and MATLAB write it.
func formatFiles(t testing.TB) map[string]string {
	paths, err := filepath.Glob("testdata/formats/*")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	files := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		files[filepath.Base(path)] = string(data)
	}
	return files
}

func TestEveryFormatGivesTheSameGains(t *testing.T) {
	for name, file := range formatFiles(t) {
		in, err := caa.Read(strings.NewReader(file), caa.ReadOptions{})
		require.NoError(t, err, name)
		require.Equal(t, []int{3, 2}, []int{in.Symbols(), in.Decimals()}, name)
		assert.Equal(t, [][]int64{{150, 225, 0, 700, 100}, {0, 350, 1500, 200, 400}, {475, 100, 100, 0, 900}}, [][]int64{in.Row(0), in.Row(1), in.Row(2)}, name)
	}
}

func TestAFileCutShortIsRefused(t *testing.T) {
	for name, file := range formatFiles(t) {
		if ending := filepath.Ext(name); ending != ".csv" && ending != ".txt" {
			_, _, err := read(file[:len(file)-9], caa.ReadOptions{})
			assert.Error(t, err, name)
		}
	}
}

func TestSheetChoosesAmongAWorkbooks(t *testing.T) {
	book := formatFiles(t)["pandas-totals.xlsx"]
	_, notes, err := read(book, caa.ReadOptions{})
	require.NoError(t, err)
	assert.Contains(t, notes, `of the sheets "Gains", "Other", "Gains" is read`)
	got, _, err := read(book, caa.ReadOptions{Sheet: "other"})
	require.NoError(t, err)
	assert.Equal(t, "1 2 / 1: 7 8", got)
	_, _, err = read(book, caa.ReadOptions{Sheet: "Third"})
	assert.ErrorContains(t, err, `no sheet "Third"`)
}

func zipped(t testing.TB, namesAndTexts ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for k := 0; k < len(namesAndTexts); k += 2 {
		w, err := archive.Create(namesAndTexts[k])
		require.NoError(t, err)
		_, err = io.WriteString(w, namesAndTexts[k+1])
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return packed.String()
}

func workbook(t testing.TB, rows, sharedStrings string) string {
	return zipped(t,
		"xl/workbook.xml", `<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="worksheets/s.xml"/></Relationships>`,
		"xl/styles.xml", "<styleSheet/>",
		"xl/sharedStrings.xml", sharedStrings,
		"xl/worksheets/s.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
}

const (
	someStrings = `<sst count="1"><si><t>ann</t></si></sst>`
	someRow     = `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1"><v>7</v></c></row>`
)

func TestDamagedWorkbooksAreRefused(t *testing.T) {
	got, _, err := read(workbook(t, someRow, someStrings), caa.ReadOptions{})
	require.NoError(t, err)
	require.Equal(t, "1 / ann: 7", got)
	for want, book := range map[string]string{
		"damaged":                    workbook(t, someRow+`<row r="2"><c`, someStrings),
		"string that is not there":   workbook(t, `<row r="1"><c r="A1" t="s"><v>-1</v></c></row>`, someStrings),
		"impossible number":          workbook(t, someRow, `<sst count="99999999999"></sst>`),
		"out of place":               workbook(t, someRow+someRow, someStrings),
		"line 2, column 2: the cell": workbook(t, someRow+`<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2"><f>B1*2</f></c></row>`, someStrings),
	} {
		_, _, err := read(book, caa.ReadOptions{})
		assert.ErrorContains(t, err, want)
	}
}

func TestBombsAreRefusedInLittleMemory(t *testing.T) {
	const limit = 100 << 20
	var member bytes.Buffer
	packer := gzip.NewWriter(&member)
	_, err := packer.Write(bytes.Repeat([]byte("0,"), 1<<19))
	require.NoError(t, err)
	require.NoError(t, packer.Close())
	bomb := strings.Repeat(member.String(), 101)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _, err = read(bomb, caa.ReadOptions{MaxBytes: limit})
	runtime.ReadMemStats(&after)
	require.ErrorContains(t, err, "unpacked, the input is larger than the limit of 100 MiB")
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(limit))

	var shared strings.Builder
	for row := 1; row <= 200; row++ {
		fmt.Fprintf(&shared, `<row r="%d"><c r="A%[1]d" t="s"><v>0</v></c></row>`, row)
	}
	for want, file := range map[string]string{
		"unpacked, the input":    zipped(t, "a.csv", strings.Repeat("0,", 1<<20)),
		"unpacked, the workbook": workbook(t, strings.Repeat(" ", 1<<21), someStrings),
		"as text, the table":     workbook(t, shared.String(), "<sst><si><t>"+strings.Repeat("a", 10_000)+"</t></si></sst>"),
	} {
		_, _, err := read(file, caa.ReadOptions{MaxBytes: 1 << 20})
		assert.ErrorContains(t, err, want+" is larger than the limit of 1 MiB")
	}
	_, _, err = read("\x93NUMPY\x01\x00\x4a\x00{'descr': '<f8', 'fortran_order': False, 'shape': (99999999, 99999999), }\n", caa.ReadOptions{})
	assert.ErrorContains(t, err, "damaged or cut short")
}

// A workbook's checksums would stop a fuzzer that changed the packed bytes.
func FuzzReadWorkbook(f *testing.F) {
	f.Add(someRow, someStrings)
	f.Add(`<row r="3"><c r="B3" t="b"><v>1</v></c><c r="D3" t="inlineStr"><is><t>1,5</t></is></c><c r="E3" s="1"><v>2.5</v></c></row>`, "<sst/>")
	f.Fuzz(func(t *testing.T, rows, sharedStrings string) {
		readsValidly(t, workbook(t, rows, sharedStrings), caa.ReadOptions{})
	})
}
