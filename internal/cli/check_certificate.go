package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/verify"
)

func (f *checkFlags) checkCertificate(command *cobra.Command, in *caa.Instance) error {
	minGain, err := parseMinGain(in, f.minGain)
	if err != nil {
		return err
	}
	s, err := stream.Open(command, f.certificate)
	if err != nil {
		return err
	}
	defer s.Done()
	optimum, err := verify.Certificate(command.Context(), in, s)
	switch {
	case errors.Is(err, verify.ErrRefuted):
		return f.refute(command, err)
	case command.Context().Err() != nil:
		return command.Context().Err()
	case err != nil:
		return s.Fault(err)
	case f.minGain != "" && minGain != optimum.MinGain:
		return f.refute(command, fmt.Errorf("the certificate is for a minimum gain of %s", in.Format(optimum.MinGain)))
	}
	reason := "the optimum is " + in.Format(optimum.Value)
	if optimum.Infeasible {
		reason = "no assignment exists"
	}
	if optimum.MinGain > 0 {
		reason = fmt.Sprintf("with a minimum gain of %s, %s", in.Format(optimum.MinGain), reason)
	}
	if f.asJSON {
		result := accepted(in, optimum.Value, optimum.MinGain, reason)
		if optimum.Infeasible {
			result.Value = nil
		}
		return printJSON(command, result)
	}
	fmt.Fprintf(command.OutOrStdout(), "ok: %s (nodes checked: %d)\n", reason, optimum.Nodes)
	if !optimum.Infeasible {
		printStrip(command, in, f.input.kind(), optimum.Assignment)
	}
	return nil
}
