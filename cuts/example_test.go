package cuts_test

import (
	"fmt"
	"log"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// Write out a member of family (5.4), and find its family again from the coefficients.
func ExampleInequality() {
	space := polytope.Space{M: 2, N: 2}
	clique := cuts.Clique{Symbol: 0, Window: caa.Interval{First: 0, Last: 1}}
	if err := clique.Check(space); err != nil {
		log.Fatal(err)
	}
	inequality := cuts.Inequality(clique, space)
	fmt.Println(inequality)
	fmt.Println(cuts.Name(inequality))
	// Output:
	// x[1,1..1] + x[1,2..2] + x[1,1..2] + x[2,1..2] <= 1
	// 5.4
}
