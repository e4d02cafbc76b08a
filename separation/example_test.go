package separation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// Symbol 1 takes half of each position, and symbol 2 half of both. That meets
// the rows of formulation X, but not (5.4).
func ExampleNew() {
	half := func(symbol, first, last int) polytope.Entry {
		return polytope.Entry{Variable: polytope.Variable{Symbol: symbol, Interval: caa.Interval{First: first, Last: last}}, Value: 0.5}
	}
	space, point := polytope.Space{M: 2, N: 2}, polytope.Point{half(0, 0, 0), half(0, 1, 1), half(1, 0, 1)}
	separator, err := separation.New("5.4", separation.Exact)
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range separator.Separate(context.Background(), space, point) {
		fmt.Println(cuts.Inequality(cut, space), "is violated by", cuts.Violation(cut, point))
	}
	// Output: x[1,1..1] + x[1,2..2] + x[1,1..2] + x[2,1..2] <= 1 is violated by 0.5
}
