package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/heuristics"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/separation"
)

type solveFlags struct {
	input       inputFlags
	options     branchcut.Options
	method      string
	timeLimit   option.TimeLimit
	minGain     string
	certificate string
	solver      string
	explain     bool
	asJSON      bool
}

func newSolve() *cobra.Command {
	flags := solveFlags{options: branchcut.Options{Cuts: branchcut.DefaultCuts()}}
	command := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find an assignment of the largest gain, and prove it optimal",
		Long: `Find an assignment of the largest gain, and prove it optimal.

FILE has a row of gains for each symbol, or with --input intervals a row of
symbol,first,last,value for each interval; "-" is stdin.
A limit or Ctrl-C ends the run with the best assignment so far and a true bound.`,
		Example: `  caa solve gains.csv
  caa solve gains.csv --time-limit 30s --json
  caa solve gains.csv --certificate proof.json
  caa solve gains.csv --method h4
  caa solve gains.csv --explain
  caa solve jobs.csv --input intervals --place-all
  caa solve gains.csv --grid 4x6 --shape rectangle
  caa solve colors.csv --input colors --graph tree.nwk
  echo abacabad | caa solve - --input string`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return flags.run(command, args[0]) },
	}
	option.AddChoice(command, &flags.method, "method", "how to solve", option.Names(methodNames()...))
	option.AddCuts(command, &flags.options.Cuts)
	option.AddChoice(command, &flags.options.Separation, "separation", "how hard to look for cuts",
		[]option.Choice[separation.Effort]{{Name: "heuristic", Value: separation.Heuristic}, {Name: "exact", Value: separation.Exact}})
	option.AddThreads(command, &flags.options.Threads)
	flags.timeLimit.Add(command, "stop after this long")
	command.Flags().Int64Var(&flags.options.NodeLimit, "node-limit", 0, "stop after this many nodes")
	addMinGainFlag(command, &flags.minGain)
	command.Flags().StringVar(&flags.certificate, "certificate", "", "write a proof of optimality to this `file`")
	addSolverFlag(command, &flags.solver)
	flags.input.add(command)
	flags.input.graph.addWithShape(command)
	addJSONFlag(command, &flags.asJSON)
	addExplainFlag(command, &flags.explain)
	return command
}

func methodNames() []string {
	return append([]string{string(branchcut.Auto), string(branchcut.BranchCut), string(branchcut.Labels)}, heuristics.Names()...)
}

func (f *solveFlags) run(command *cobra.Command, path string) error {
	began := time.Now()
	ctx, cancel := f.timeLimit.Start(command)
	defer cancel()
	if err := f.checkGraph(command); err != nil {
		return err
	}
	if err := f.checkSolver(command); err != nil {
		return err
	}
	if err := checkCertificatePath(f.certificate, path); err != nil {
		return err
	}
	in, err := f.input.read(command, path)
	if err != nil {
		return err
	}
	if f.options.MinGain, err = parseMinGain(in, f.minGain); err != nil {
		return err
	}
	chosen, err := openCuts(command, f.options.Cuts)
	if err != nil {
		return err
	}
	f.options.Cuts, f.options.Separators = chosen.builtIn, chosen.own
	solve := f.solveExactly
	if slices.Contains(heuristics.Names(), f.method) {
		solve = f.solveHeuristically
	} else if f.explain {
		solve = f.solveAloud
	}
	result, err := solve(ctx, command, in)
	if err != nil {
		return err
	}
	// The answer is printed even if the certificate cannot be written.
	unsaved := f.saveCertificate(command, result)
	a := answer{Result: result, in: in, input: f.input.kind(), elapsed: time.Since(began), claimedBy: f.claimant()}
	if f.asJSON {
		return errors.Join(printJSON(command, a.summary()), unsaved)
	}
	a.print(command)
	return unsaved
}

func (f *solveFlags) solveExactly(ctx context.Context, command *cobra.Command, in *caa.Instance) (branchcut.Result, error) {
	if f.solver != ownSolver {
		return f.solveOutside(ctx, command, in)
	}
	options := f.options
	options.Method, options.Certificate = branchcut.Method(f.method), f.certificate != ""
	options.Progress = progressLog(command.ErrOrStderr(), in)
	result, err := branchcut.Solve(ctx, in, options)
	return result, exit.BadInput(err)
}

// checkCertificatePath refuses, before any work is done, a path that cannot take a certificate.
func checkCertificatePath(path, instance string) error {
	if path == "" {
		return nil
	}
	if path == "-" {
		return exit.BadInputf("--certificate needs a file: stdout has the answer")
	}
	if err := stream.CheckTarget(path); err != nil {
		return exit.BadInputf("--certificate: %w", err)
	}
	if stream.Replaces(path, instance) {
		return exit.BadInputf("--certificate would overwrite the instance itself, %s", instance)
	}
	return nil
}

func (f *solveFlags) saveCertificate(command *cobra.Command, result branchcut.Result) error {
	if f.certificate == "" {
		return nil
	}
	err := atomicfile.Write(f.certificate, result.WriteCertificate)
	if errors.Is(err, branchcut.ErrNoCertificate) {
		fmt.Fprintln(command.ErrOrStderr(), "caa: no certificate was written, for the run ended before its proof")
		return nil
	}
	return err
}
