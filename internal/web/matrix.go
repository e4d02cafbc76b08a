package web

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/story"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// A matrix is an instance as the page edits it. Gains are text, so that they
// stay exact, and a name is empty where the user gave none.
type matrix struct {
	Gains     [][]string `json:"gains"`
	Symbols   []string   `json:"symbols"`
	Positions []string   `json:"positions"`
	Notes     []string   `json:"notes"`
	// Table stands in place of Gains for a table of intervals.
	Table *table `json:"table,omitempty"`
}

func newMatrix(in *caa.Instance) (m matrix, err error) {
	m = matrix{Symbols: names(in.Symbols(), in.SymbolName), Positions: names(in.Positions(), in.PositionName), Notes: []string{}}
	if in.IsTable() {
		m.Table, err = newTable(in)
		return m, err
	}
	for i := range in.Symbols() {
		row := make([]string, in.Positions())
		for j, gain := range in.Row(i) {
			row[j] = in.Format(gain)
		}
		m.Gains = append(m.Gains, row)
	}
	return m, nil
}

func names(count int, name func(int) string) []string {
	all := make([]string, count)
	for k := range all {
		if name(k) != strconv.Itoa(k+1) {
			all[k] = name(k)
		}
	}
	return all
}

type generateRequest struct {
	Class string
	M, N  int
	Seed  uint64
}

func generateMatrix(_ context.Context, r generateRequest) (matrix, error) {
	if err := story.Check(r.M, r.N); err != nil {
		return matrix{}, problemf("%v", err)
	}
	if generate.HasGraph(r.Class) {
		return matrix{}, problemf("the class %s is one of graphs, not of arrays", r.Class)
	}
	in, err := generate.Instance(r.Class, r.M, r.N, r.Seed)
	if err != nil {
		return matrix{}, problemf("%v", err)
	}
	return newMatrix(in)
}

// readCells returns the instance of an edited matrix, and names the cell at fault.
func readCells(gains [][]string, limit size) (*caa.Instance, error) {
	read := func(text string) (*caa.Instance, error) {
		return caa.Read(strings.NewReader(text), caa.ReadOptions{
			Header: caa.LabelsAbsent, Names: caa.LabelsAbsent, Totals: caa.LabelsAbsent, Separator: ';', DecimalMark: '.',
		})
	}
	var text strings.Builder
	for i, row := range gains {
		if err := (size{len(gains), len(row)}).within(limit); err != nil {
			return nil, err
		}
		for j, cell := range row {
			cell = strings.TrimSpace(cell)
			if one, err := read(cell); err != nil || one.Symbols()*one.Positions() != 1 || strings.ContainsAny(cell, ";\r\n") {
				return nil, &problem{Cell: []int{i + 1, j + 1},
					Message: fmt.Sprintf("symbol %d, position %d: %.20q is not a gain such as 0, 7 or 2.5", i+1, j+1, cell)}
			}
		}
		text.WriteString(strings.Join(row, ";") + "\n")
	}
	in, err := read(text.String())
	if err != nil {
		return nil, problemf("%v", err)
	}
	return in, nil
}

// catalogue tells the page what it can offer.
func (f Families) catalogue(context.Context, struct{}) (any, error) {
	return map[string]any{
		"families":   f.names(),
		"classes":    generate.Classes(),
		"tables":     slices.DeleteFunc(generate.AllClasses(), func(class string) bool { return !generate.IsTable(class) }),
		"solve":      size{story.MaxSymbols, story.MaxPositions},
		"inequality": largestJudged(),
		"polytope":   largestDescribed(),
		"grid":       largestGrid(),
		"settings":   settings(&caa.ReadOptions{}),
	}, nil
}

// A size is a number of symbols and of positions.
type size struct {
	M int `json:"m"`
	N int `json:"n"`
}

func (s size) within(limit size) error {
	if s.M < 1 || s.N < 1 || s.M > limit.M || s.N > limit.N {
		return problemf("this view takes 1 to %d symbols and 1 to %d positions, not %d and %d", limit.M, limit.N, s.M, s.N)
	}
	return nil
}
