// This program is built as a module of its own. It gives the solver a family of
// cuts that caa does not know, first as it should be and then with a fault.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
	"github.com/connected-assignment/caa/verify"
)

// A pair says that a symbol cannot touch two positions while another covers both.
// A greedy one counts every symbol that touches them, which is wrong.
type pair struct {
	symbol, left, right int
	greedy              bool
}

func (pair) Family() string             { return "pair" }
func (pair) RightSide() int64           { return 1 }
func (pair) Check(polytope.Space) error { return nil }
func (pair) String() string             { return "two positions" }

func (c pair) Coefficient(v polytope.Variable) int64 {
	left, right := v.Interval.Contains(c.left), v.Interval.Contains(c.right)
	if left && right || (left || right) && (v.Symbol == c.symbol || c.greedy) {
		return 1
	}
	return 0
}

type pairs struct{ greedy bool }

func (s pairs) Separate(_ context.Context, space polytope.Space, x polytope.Point) (found []cuts.Cut) {
	for symbol := range space.M {
		for right := range space.N {
			for left := range right {
				if c := (pair{symbol, left, right, s.greedy}); cuts.Violation(c, x) > 0.01 {
					found = append(found, c)
				}
			}
		}
	}
	return found
}

func main() {
	ctx := context.Background()
	in, err := caa.NewInstance([][]int64{{199, 93, 96, 199, 30, 194}, {100, 25, 177, 28, 157, 34}, {70, 71, 59, 155, 144, 40}})
	if err != nil {
		log.Fatal(err)
	}
	options := branchcut.Options{Cuts: []string{}, Separators: map[string]separation.Separator{"pair": pairs{}}, Certificate: true}
	result, err := branchcut.Solve(ctx, in, options)
	if err != nil {
		log.Fatal(err)
	}
	var proof bytes.Buffer
	if err := result.WriteCertificate(&proof); err != nil {
		log.Fatal(err)
	}
	optimum, err := verify.Certificate(ctx, in, &proof)
	fmt.Println(result.Status, result.Value, result.Cuts, optimum.Value, err)

	options.Separators["pair"] = pairs{greedy: true}
	_, err = branchcut.Solve(ctx, in, options)
	if invalid, ok := errors.AsType[*cuts.InvalidError](err); ok {
		fmt.Println(invalid)
	}
}
