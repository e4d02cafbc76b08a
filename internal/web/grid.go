package web

import (
	"cmp"
	"context"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/show/regions"
	"github.com/connected-assignment/caa/internal/show/verdict"
)

// largestGrid has the most symbols, and the most rows and columns.
func largestGrid() size { return size{6, 8} }

type gridRequest struct {
	Rows, Columns int
	Gains         [][]string
	Shape         caa.Shape
}

type gridAnswer struct {
	Optimal    bool   `json:"optimal"`
	Value      amount `json:"value"`
	Bound      amount `json:"bound"`
	Assignment []int  `json:"assignment"`
	// Regions says in words what each symbol holds.
	Regions []string `json:"regions"`
}

func solveGrid(ctx context.Context, r gridRequest) (gridAnswer, error) {
	if limit := largestGrid(); len(r.Gains) > limit.M || max(r.Rows, r.Columns) > limit.N {
		return gridAnswer{}, problemf("this view takes up to %d symbols, and up to %d rows and columns", limit.M, limit.N)
	}
	g, err := caa.NewGrid(r.Rows, r.Columns)
	if err != nil {
		return gridAnswer{}, problemf("%v", err)
	}
	in, err := readCells(r.Gains, size{largestGrid().M, g.Vertices()})
	if err != nil {
		return gridAnswer{}, err
	}
	if in, err = in.OnGraph(g, cmp.Or(r.Shape, caa.ShapeConnected)); err != nil {
		return gridAnswer{}, problemf("%v", err)
	}
	search, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	// One thread, so that a link always shows the same assignment.
	result, err := branchcut.Solve(search, in, branchcut.Options{Threads: 1})
	if err != nil {
		return gridAnswer{}, err
	}
	answer := gridAnswer{result.Status == branchcut.Optimal, *gain(in, result.Value), *gain(in, result.Bound), verdict.Numbers(result.Assignment), nil}
	held := regions.New(in, result.Assignment, false)
	for symbol := range in.Symbols() {
		answer.Regions = append(answer.Regions, held.Summary(symbol))
	}
	return answer, ctx.Err()
}
