package branchcut_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/verify"
)

// figure is Figure 1.1 of Soares 2016.
func figure() *caa.Instance {
	in, err := caa.NewInstance([][]int64{
		{1, 2, 1, 2, 0, 0},
		{0, 0, 3, 0, 1, 0},
		{2, 2, 0, 0, 2, 1},
		{2, 0, 0, 2, 0, 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	return in
}

func ExampleSolve() {
	result, err := branchcut.Solve(context.Background(), figure(), branchcut.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Value)
	// Output: optimal 13
}

func ExampleBound() {
	for _, families := range [][]string{nil, {"5.4"}, {"5.4", "5.6"}} {
		relaxation, err := branchcut.Bound(context.Background(), figure(), families)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v %.4g\n", families, relaxation.Bound)
	}
	// Output:
	// [] 13.5
	// [5.4] 13.5
	// [5.4 5.6] 13
}

func ExampleResult_WriteCertificate() {
	ctx := context.Background()
	result, err := branchcut.Solve(ctx, figure(), branchcut.Options{Certificate: true})
	if err != nil {
		log.Fatal(err)
	}
	var proof bytes.Buffer
	if err := result.WriteCertificate(&proof); err != nil {
		log.Fatal(err)
	}
	optimum, err := verify.Certificate(ctx, figure(), &proof)
	fmt.Println(optimum.Value, err)
	// Output: 13 <nil>
}

func ExampleSolve_grid() {
	// Each row has the gains of one symbol on a grid of 2 × 3 cells, row after row.
	gains, err := caa.NewInstance([][]int64{
		{5, 0, 0, 5, 5, 5},
		{0, 4, 4, 0, 0, 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	grid, err := caa.NewGrid(2, 3) // or caa.NewGraph, or caa.ReadGraph
	if err != nil {
		log.Fatal(err)
	}
	for _, shape := range []caa.Shape{caa.ShapeConnected, caa.ShapeRectangle} {
		in, err := gains.OnGraph(grid, shape)
		if err != nil {
			log.Fatal(err)
		}
		result, err := branchcut.Solve(context.Background(), in, branchcut.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(shape, result.Status, result.Value)
	}
	// Output:
	// connected optimal 28
	// rectangle optimal 23
}
