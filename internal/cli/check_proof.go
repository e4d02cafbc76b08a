package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/certificate/referee"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
)

// A provedVerdict says what was proved, since a file may prove an inequality invalid too.
type provedVerdict struct {
	OK         bool   `json:"ok"`
	Reason     string `json:"reason"`
	Verdict    string `json:"verdict"`
	M          int    `json:"m"`
	N          int    `json:"n"`
	Inequality string `json:"inequality"`
	*verdict.Numeric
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
	coordinates := polytope.X
	if proof.Space == polytope.Z.String() {
		coordinates = polytope.Z
	}
	q := polytope.NewBigInequality(polytope.Space{M: proof.M, N: proof.N}, coordinates, proof.Coefficients, proof.RightSide)
	is := map[string]string{certificate.Facet: "a facet", certificate.Weaker: "valid, but not a facet", certificate.Invalid: "invalid"}
	reason := fmt.Sprintf("at M = %d, N = %d the inequality is %s", proof.M, proof.N, is[proof.Verdict])
	if f.asJSON {
		return printJSON(command, provedVerdict{true, reason, proof.Verdict, proof.M, proof.N, q.String(), verdict.NewNumeric(q)})
	}
	fmt.Fprintf(command.OutOrStdout(), "ok: %s\n%s\n", reason, verdict.Brief(q))
	return nil
}
