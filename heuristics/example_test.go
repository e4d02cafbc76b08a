package heuristics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/heuristics"
)

// Every heuristic gives a proved bound with its value. The optimum here is 15.
func ExampleSolve() {
	in, err := caa.NewInstance([][]int64{
		{5, 0, 5, 0},
		{0, 4, 0, 5},
	})
	if err != nil {
		log.Fatal(err)
	}
	result, err := heuristics.Solve(context.Background(), in, "h4")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Value, result.Bound >= 15)
	// Output: 15 true
}
