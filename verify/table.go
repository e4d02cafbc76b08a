package verify

import (
	"cmp"
	"context"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// A WindowCell says what the inequalities (5.6) with a number of symbols and a
// length of window are at one size, and what Soares 2016 says that they are.
type WindowCell struct {
	Symbols int `json:"symbols"`
	Length  int `json:"length"`
	// Verdict is "facet", "valid" (and no facet) or "invalid", or else "mixed" if
	// it depends on where the window lies.
	Verdict string `json:"verdict"`
	// Thesis is "facet" under Theorem 5.20, "valid" under Proposition 5.18 alone,
	// and "nothing" outside both.
	Thesis string `json:"thesis"`
}

// WindowTable judges (5.6) for every number of symbols and every window, inside
// the thesis's hypotheses and outside them. It has a row for each number of
// symbols. It fails with [ErrTooLarge], or when ctx ends.
func WindowTable(ctx context.Context, space polytope.Space) ([][]WindowCell, error) {
	if err := checkSize(space); err != nil {
		return nil, err
	}
	// The dearest case, with about as many symbols in the set as outside it, stands for all.
	var spent budget
	dearest := cuts.Inequality(windowCut(max(1, min(space.M/2, space.N-1)), caa.Interval{Last: space.N - 1}), space)
	for range space.Dimension() / 2 {
		if err := cmp.Or(spent.add(dearest), ctx.Err()); err != nil {
			return nil, err
		}
	}
	table := make([][]WindowCell, space.M)
	for s := range table {
		table[s] = make([]WindowCell, space.N)
	}
	for _, v := range space.Variables() {
		if v.Interval.First > space.N-1-v.Interval.Last {
			continue // Its mirror image stands for it.
		}
		s, length := v.Symbol+1, v.Interval.Len()
		verdict, err := Judge(ctx, cuts.Inequality(windowCut(s, v.Interval), space))
		if err != nil {
			return nil, err
		}
		cell, word := &table[s-1][length-1], standing(verdict.Valid, verdict.Facet, "invalid")
		if cell.Verdict != "" && cell.Verdict != word {
			word = "mixed"
		}
		*cell = WindowCell{s, length, word, standing(s <= length, promisedFacet(space.M, s, length), "nothing")}
	}
	return table, nil
}

func standing(valid, facet bool, otherwise string) string {
	switch {
	case facet:
		return "facet"
	case valid:
		return "valid"
	}
	return otherwise
}
