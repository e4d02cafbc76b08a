package verdict

import (
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// Packing returns the inequality that at most so many of some variables of X are 1.
func Packing(space polytope.Space, variables []int, most int) polytope.Inequality {
	coefficients := make([]int64, space.Dimension())
	for _, k := range variables {
		coefficients[k] = 1
	}
	return polytope.NewInequality(space, polytope.X, coefficients, int64(most))
}

// DescribeClique names the cut that a clique of the conflict graph gives.
func DescribeClique(space polytope.Space, clique []int) string {
	if cut, ok := cuts.Recognize(Packing(space, clique, 1)); ok {
		return cut.String()
	}
	return "of no known family"
}
