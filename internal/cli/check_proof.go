package cli

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// A provedVerdict says what was proved, since a file may prove an inequality invalid too.
type provedVerdict struct {
	OK         bool   `json:"ok"`
	Reason     string `json:"reason"`
	Verdict    string `json:"verdict"`
	M          int    `json:"m,omitempty"`
	N          int    `json:"n,omitempty"`
	Inequality string `json:"inequality"`
	*verdict.Numeric
	Edges [][]int `json:"edges,omitempty"`
}

func (f *checkFlags) checkProof(command *cobra.Command) error {
	s, err := stream.Open(command, f.proof)
	if err != nil {
		return err
	}
	defer s.Done()
	proof, err := certificate.ReadProof(s)
	if errors.Is(err, certificate.ErrRepeatedKey) {
		return f.refute(command, err)
	} else if err != nil {
		return s.Fault(err)
	}
	switch err := referee.Check(command.Context(), proof); {
	case errors.Is(err, referee.ErrRefuted):
		return f.refute(command, err)
	case errors.Is(err, referee.ErrTooLarge):
		return exit.BadInput(err)
	case err != nil:
		return err
	}
	where, text, brief := wordClaim(proof)
	is := map[string]string{certificate.Facet: "a facet", certificate.Weaker: "valid, but not a facet", certificate.Invalid: "invalid"}
	reason := where + " the inequality is " + is[proof.Verdict]
	if f.asJSON {
		return printJSON(command, provedVerdict{true, reason, proof.Verdict, proof.M, proof.N, text, &verdict.Numeric{Space: proof.Space, Row: proof.Row}, proof.Edges})
	}
	fmt.Fprintf(command.OutOrStdout(), "ok: %s\n%s\n", reason, brief)
	return nil
}

// wordClaim names the polytope of an accepted proof, and writes its inequality in full and for a screen.
func wordClaim(proof *certificate.Proof) (where, text, brief string) {
	where, coordinates := fmt.Sprintf("at M = %d, N = %d", proof.M, proof.N), polytope.Z
	switch proof.Space {
	case certificate.OnPoints:
		row := exact.FromBigs(append([]*big.Int{new(big.Int).Neg(proof.RightSide)}, proof.Coefficients...)).Neg()
		text = polyfile.FormatRow(row, "<=")
		return "on the hull of the proof's " + words.Count(len(proof.Hull), "point"), text, text
	case certificate.OnGraph:
		where += ", on the graph of the proof's " + words.Count(len(proof.Edges), "edge") + ","
	case polytope.X.String():
		coordinates = polytope.X
	}
	q := polytope.NewBigInequality(polytope.Space{M: proof.M, N: proof.N}, coordinates, proof.Coefficients, proof.RightSide)
	return where, q.String(), verdict.Brief(q)
}
