package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// A separationReport has bounds only for an instance, in the user's units.
// Each exact fraction is text, with a float beside it.
type separationReport struct {
	Status         string          `json:"status"`
	Point          string          `json:"point,omitempty"`
	Entries        []pointEntry    `json:"entries,omitempty"`
	Mixture        []mixtureShare  `json:"mixture,omitempty"`
	Facet          *verdict.Report `json:"facet,omitempty"`
	Violation      string          `json:"violation,omitempty"`
	ViolationValue json.Number     `json:"violation_value,omitempty"`
	*probeBounds
}

// A pointEntry counts from 1, but for its Index among the coefficients. A variable of Z has First = Last.
type pointEntry struct {
	Index       int         `json:"index"`
	Symbol      int         `json:"symbol"`
	First       int         `json:"first"`
	Last        int         `json:"last"`
	Value       json.Number `json:"value"`
	Numerator   *big.Int    `json:"numerator"`
	Denominator *big.Int    `json:"denominator"`
}

type probeBounds struct {
	Optimum   json.Number `json:"optimum"`
	Bound     json.Number `json:"bound"`
	Tightened json.Number `json:"tightened_bound"`
	GapClosed float64     `json:"gap_closed"`
}

type mixtureShare struct {
	Weight      string      `json:"weight"`
	WeightValue json.Number `json:"weight_value"`
	Assignment  []int       `json:"assignment"`
}

// approximate also takes a fraction that is beyond a float64.
func approximate(x *big.Rat) json.Number {
	return json.Number(new(big.Float).SetPrec(53).SetRat(x).Text('g', -1))
}

func reportSeparation(ctx context.Context, space polytope.Space, c polytope.Coordinates, point []*big.Rat, s explore.Separation) (separationReport, error) {
	report := separationReport{Status: "inside"}
	var entries []string
	for k, x := range point {
		if x != nil {
			q := space.Interval(k % c.Width(space))
			entries = append(entries, c.Name(space, k)+"="+x.RatString())
			report.Entries = append(report.Entries, pointEntry{k, k/c.Width(space) + 1, q.First + 1, q.Last + 1, approximate(x), x.Num(), x.Denom()})
		}
	}
	report.Point = strings.Join(entries, " ")
	for _, share := range s.Mixture {
		report.Mixture = append(report.Mixture, mixtureShare{share.Weight.RatString(), approximate(share.Weight), verdict.Numbers(share.Assignment)})
	}
	if s.Inside {
		return report, nil
	}
	facet, err := judged(ctx, s.Facet)
	report.Status, report.Facet = "outside", &facet
	report.Violation, report.ViolationValue = s.Violation.RatString(), approximate(s.Violation)
	return report, err
}

// textWidth is that of a row of triangles.
const textWidth = 100

func (r separationReport) write(w io.Writer) {
	switch r.Status {
	case "time-limit":
		fmt.Fprintln(w, "The time limit was reached before the point was settled.")
		return
	case "infeasible":
		fmt.Fprintln(w, "No assignment places every symbol, so there is no optimum to tighten the LP towards.")
		return
	}
	if r.probeBounds != nil {
		fmt.Fprintf(w, "The optimum is %v. The LP bound with the known cuts is %v, at\n", r.Optimum, r.Bound)
		for _, line := range words.Wrap(cmp.Or(r.Point, "the origin"), textWidth-2) {
			fmt.Fprintln(w, " ", line)
		}
	}
	if r.Facet == nil {
		fmt.Fprintln(w, "The point is inside the polytope, as this mixture of assignments:")
		for _, share := range r.Mixture {
			fmt.Fprintf(w, "  %s of %s\n", share.Weight, words.Commas(share.Assignment))
		}
		return
	}
	fmt.Fprintf(w, "The point is outside the polytope. It violates this inequality by %s:\n\n", r.Violation)
	// The triangles have every coefficient, so the sum is written only if it takes a line or two.
	if lines := words.Wrap(r.Facet.Inequality.String(), textWidth); len(lines) <= 2 {
		fmt.Fprintf(w, "%s\n\n", strings.Join(lines, "\n"))
	}
	fmt.Fprintf(w, "%s\n%s\n", atlas.Triangles(r.Facet.Inequality), r.Facet.Summary())
	for _, reason := range r.Facet.Reasons() {
		fmt.Fprintln(w, strings.Join(words.Wrap(reason, textWidth), "\n"))
	}
	if r.probeBounds != nil {
		fmt.Fprintf(w, "It brings the bound to %v, which closes %.0f%% of the gap.\n", r.Tightened, 100*r.GapClosed)
	}
}
