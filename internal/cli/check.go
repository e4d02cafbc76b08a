package cli

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
)

type checkFlags struct {
	input       inputFlags
	assignment  string
	certificate string
	proof       string
	minGain     string
	asJSON      bool
}

// A checkResult is the verdict of check. A refuted claim has no value and no minimum gain.
type checkResult struct {
	OK     bool         `json:"ok"`
	Value  *json.Number `json:"value"`
	Reason string       `json:"reason"`
	// MinGain tells which problem the verdict is about. It is 0 for the plain one.
	MinGain *json.Number `json:"min_gain"`
}

func accepted(in *caa.Instance, value, minGain int64, reason string) checkResult {
	return checkResult{OK: true, Value: new(json.Number(in.Format(value))), Reason: reason, MinGain: new(json.Number(in.Format(minGain)))}
}

func newCheck() *cobra.Command {
	var flags checkFlags
	command := &cobra.Command{
		Use:   "check {FILE | --proof PROOF}",
		Short: "Check an assignment, a certificate of optimality, or the proof of a facet",
		Long: `Check that an assignment is connected, and give its value; or check a
certificate from "caa solve --certificate", in integers and without the solver.
With --proof and no FILE, check what "caa facet --proof" wrote.

An assignment lists the symbol of each position: its number from 1 or its name,
or 0 for none. @PATH takes the list from a file, which may be what
"caa solve --json" printed. The exit code is 1 if the claim is refuted.`,
		Example: `  caa check gains.csv --assignment 3,3,2,4,4,4
  caa check gains.csv --assignment @answer.json --min-gain 2.5
  caa check gains.csv --certificate proof.json
  caa check --proof facet.json`,
		Args: func(command *cobra.Command, args []string) error {
			if !command.Flags().Changed("proof") {
				return cobra.ExactArgs(1)(command, args)
			} else if len(args) > 0 {
				return errors.New("--proof takes no file of gains; to check an optimum, use --certificate")
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return flags.checkProof(command)
			}
			if err := refuseOnGraph(command, &flags.input.graph); err != nil {
				return err
			}
			in, err := flags.input.read(command, args[0])
			if err != nil {
				return err
			}
			if command.Flags().Changed("certificate") {
				return flags.checkCertificate(command, in)
			}
			return flags.checkAssignment(command, in)
		},
	}
	command.Flags().StringVar(&flags.assignment, "assignment", "", "the symbol of each position, as in 3,3,2,4,4,4")
	addMinGainFlag(command, &flags.minGain)
	command.Flags().StringVar(&flags.certificate, "certificate", "", "a proof of optimality, in this `file`")
	command.Flags().StringVar(&flags.proof, "proof", "", "a proof of a verdict on an inequality, in this `file`")
	command.MarkFlagsOneRequired("assignment", "certificate", "proof")
	command.MarkFlagsMutuallyExclusive("assignment", "certificate", "proof")
	command.MarkFlagsMutuallyExclusive("min-gain", "proof")
	flags.input.add(command)
	flags.input.graph.addWithShape(command)
	addJSONFlag(command, &flags.asJSON)
	return option.Limited(command)
}

func (f *checkFlags) checkAssignment(command *cobra.Command, in *caa.Instance) error {
	minGain, err := parseMinGain(in, f.minGain)
	if err != nil {
		return err
	}
	a, err := parseAssignment(command, in, f.assignment)
	if err != nil {
		return exit.BadInputf("--assignment: %w", err)
	}
	value, err := in.Value(a)
	if err == nil {
		err = in.CheckMinGain(a, minGain)
	}
	if err != nil {
		return f.refute(command, err)
	}
	if f.asJSON {
		return printJSON(command, accepted(in, value, minGain, ""))
	}
	fmt.Fprintf(command.OutOrStdout(), "ok: a connected assignment of value %s\n", in.Format(value))
	printStrip(command, in, f.input.kind(), a)
	return nil
}

// refute prints why a claim is wrong, and ends the command with exit code 1.
func (f *checkFlags) refute(command *cobra.Command, reason error) error {
	if !f.asJSON {
		fmt.Fprintf(command.OutOrStdout(), "refuted: %v\n", reason)
	} else if err := printJSON(command, checkResult{Reason: reason.Error()}); err != nil {
		return err
	}
	return exit.ErrRefuted
}
