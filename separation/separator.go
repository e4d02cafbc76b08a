// Package separation finds the cuts that a fractional point violates.
package separation

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// minViolation is the least violation that counts, well above the LP's noise.
const minViolation = 1e-6

// A Separator searches one family of cuts. It is safe for concurrent use.
type Separator interface {
	// Separate returns valid cuts that x violates, x being a solution of the
	// linear relaxation of formulation X. Entries of x with value zero are
	// hints: variables likely to turn positive next, the likeliest first.
	// Once ctx ends it returns what it has.
	Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut
}

// An Effort says how hard a separator looks.
type Effort int

const (
	// Heuristic separation is fast, and may miss a violated cut.
	Heuristic Effort = iota
	// Exact separation finds a violated cut whenever there is one. A family
	// with no exact algorithm gets its most thorough heuristic.
	Exact
)

// separators has a constructor for each family. Each family's file adds its own.
var separators = map[string]func(Effort) Separator{}

// Families returns the names of the families that can be separated, in order.
func Families() []string { return slices.Sorted(maps.Keys(separators)) }

// New returns the separator of the named family.
func New(family string, effort Effort) (Separator, error) {
	construct, ok := separators[family]
	if !ok {
		return nil, fmt.Errorf("unknown family of cuts %q: choose from %s", family, strings.Join(Families(), ", "))
	}
	return construct(effort), nil
}
