package verify_test

import (
	"context"
	"fmt"
	"iter"
	"log"

	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Conjecture: if one symbol touches a window, no other covers it and one more
// position on its right. That is valid, but is it always a facet?
func Example_conjecture() {
	family := func(space polytope.Space) iter.Seq2[string, polytope.Inequality] {
		return func(yield func(string, polytope.Inequality) bool) {
			for p := range space.Intervals() {
				coefficient := func(v polytope.Variable) int64 {
					covers := v.Interval.Overlap(p) == p.Len() && v.Interval.Contains(p.Last+1)
					if covers || v.Symbol == 0 && v.Interval.Overlap(p) > 0 {
						return 1
					}
					return 0
				}
				if !yield("window "+p.String(), space.Tabulate(coefficient, 1)) {
					return
				}
			}
		}
	}
	claims := []verify.Claim{
		{ID: "valid", Check: verify.Every(verify.Valid, family)},
		{ID: "facet", Check: verify.Every(verify.Facet, family)},
	}
	results, err := verify.Run(context.Background(), claims, verify.Grid(2, 3, 4, 4), verify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range results {
		fmt.Printf("%s at M = %d, N = %d %s (%v cases) %q\n", r.Claim, r.M, r.N, r.Outcome, r.Cases, r.Reason)
	}
	// Output:
	// valid at M = 2, N = 4 holds (38 cases) ""
	// valid at M = 3, N = 4 holds (57 cases) ""
	// facet at M = 2, N = 4 fails (4 cases) "window 1..1 is not a facet: its face has dimension 15, not 19"
	// facet at M = 3, N = 4 fails (6 cases) "window 1..1 is not a facet: its face has dimension 24, not 29"
}

func ExampleJudge() {
	q, err := polytope.Parse(polytope.Space{M: 2, N: 2}, "x[1,1..1] + x[1,2..2] + x[1,1..2] <= 1")
	if err != nil {
		log.Fatal(err)
	}
	v, err := verify.Judge(context.Background(), q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("valid:", v.Valid, "facet:", v.Facet, "dimension:", v.Dimension)
	fmt.Println("stronger:", q.WithCoefficient(v.Raise.Variable, v.Raise.To))
	// Output:
	// valid: true facet: false dimension: 4
	// stronger: x[1,1..1] + x[1,2..2] + x[1,1..2] + x[2,1..2] <= 1
}
