package formulation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/formulation"
)

// The bounds for Figure 1.1 of Soares 2016, whose optimum is 13.
func ExampleBound() {
	in, err := caa.NewInstance([][]int64{
		{1, 2, 1, 2, 0, 0},
		{0, 0, 3, 0, 1, 0},
		{2, 2, 0, 0, 2, 1},
		{2, 0, 0, 2, 0, 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range formulation.All() {
		bound, err := formulation.Bound(context.Background(), in, f)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s %.1f\n", f, bound)
	}
	// Output:
	// x 13.5
	// z 13.5
	// xy 22.0
	// xy-strong 13.5
	// compact 13.5
}
