package polytope_test

import (
	"fmt"
	"log"

	"github.com/connected-assignment/caa/polytope"
)

// Try an inequality on every integer point.
func ExampleSpace_Assignments() {
	space := polytope.Space{M: 2, N: 2}
	inequality, err := polytope.Parse(space, "x[1,1..1] + x[2,2..2] <= 1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Count(), "points in dimension", space.Dimension())
	for point := range space.Assignments() {
		if left := inequality.LeftSide(point); left.Cmp(inequality.RightSide()) > 0 {
			fmt.Println("the left side reaches", left)
		}
	}
	// Output:
	// 9 points in dimension 6
	// the left side reaches 2
}
