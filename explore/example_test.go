package explore_test

import (
	"context"
	"fmt"
	"log"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/polytope"
)

func ExampleDescribe() {
	d, err := explore.Describe(context.Background(), polytope.Space{M: 3, N: 3}, polytope.X, explore.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for q := range d.Classes() {
		if q.RightSide().Int64() == 2 {
			fmt.Println(q.ClassSize(), "facets of the family", cuts.Name(q))
		}
	}
	// Output:
	// 12 facets of the family nested
	// 3 facets of the family 5.6
}

func ExampleLift() {
	q, err := polytope.Parse(polytope.Space{M: 2, N: 2}, "x[1,1..1] + x[1,2..2] <= 3")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(explore.Lift(context.Background(), q))
	// Output: x[1,1..1] + x[1,2..2] + x[1,1..2] + x[2,1..2] <= 1 <nil>
}
