package verdict

import (
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/polytope"
)

// Numeric is an inequality as numbers. Embed it beside the inequality's text in
// any JSON, so that programs find the same keys everywhere, and in proofs.
type Numeric struct {
	Space string `json:"space"`
	certificate.Row
}

// NewNumeric shares the numbers of q.
func NewNumeric(q polytope.Inequality) *Numeric { return &Numeric{q.Coordinates().String(), rowOf(q)} }
