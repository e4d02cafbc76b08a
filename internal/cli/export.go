package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
)

type exportFlags struct {
	input       inputFlags
	formulation formulation.Formulation
	format      string
	cuts        []string
	minGain     string
	output      stream.Destination
}

func newExport() *cobra.Command {
	var f exportFlags
	command := &cobra.Command{
		Use:   "export FILE",
		Short: "Write a formulation as an LP or MPS file",
		Long: fmt.Sprintf(`Write a formulation for another solver, after stating its size on stderr. A model
may have up to %d nonzeros. General solvers do best on compact, and
on flow for a table or with --lengths. With --grid or --graph the model is compact.

--cuts adds the cuts that "caa bound --cuts" ends with, to x, xy, xy-strong or flow.
--min-gain is for compact and flow, and for x with a table, --lengths or --place-all.
Tiny gains are scaled up by a power of ten, which stderr and the file state.
An LP file maximises the gain. An MPS file minimises the gain with a minus sign,
because solvers do not agree on how to maximise there.`, formulation.MaxNonzeros),
		Example: `  caa export gains.csv --formulation compact --format lp > model.lp
  caa export jobs.csv --input intervals --formulation flow -o model.lp
  caa export gains.csv --grid 4x6 --shape rectangle -o model.lp
  caa export gains.csv --formulation x --cuts 5.4,5.6 -o model.mps`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args[0]) },
	}
	option.AddChoice(command, &f.formulation, "formulation", "the model", option.Names(allFormulations()...))
	stream.AddFormat(command, &f.format, "lp", "mps")
	option.AddCuts(command, &f.cuts)
	addMinGainFlag(command, &f.minGain)
	f.output.Add(command)
	f.input.add(command)
	f.input.graph.addWithShape(command)
	return option.Limited(command)
}

func (f *exportFlags) run(command *cobra.Command, path string) error {
	if err := refuseOnGraph(command, &f.input.graph); err != nil {
		return err
	}
	if f.input.graph.given(command) != "" && !command.Flags().Changed("formulation") {
		f.formulation = formulation.Compact
	}
	in, err := f.input.read(command, path)
	if err != nil {
		return err
	}
	model, err := f.model(command, in)
	if err != nil {
		return err
	}
	command.PrintErrf("caa: formulation %s has %v\n", f.formulation, model.Size())
	if power := model.ObjectivePower(); power > 0 {
		command.PrintErrf("caa: gains this small vanish in a solver's tolerances, so the objective is scaled by the factor 1e%d: divide the optimum by it\n", power)
	}
	write := model.WriteLP
	if f.output.Format(command, f.format, map[string]string{".mps": "mps"}) == "mps" {
		command.PrintErrln("caa: MPS minimises, so a solver will report the gain with a minus sign")
		write = model.WriteMPS
	}
	return f.output.Write(command, func(w io.Writer) error { return write(command.Context(), w) })
}

func (f *exportFlags) model(command *cobra.Command, in *caa.Instance) (*formulation.Model, error) {
	if len(f.cuts) > 0 && !f.formulation.HasIntervals() {
		return nil, exit.BadInputf("--cuts needs the variables of formulation x, xy, xy-strong or flow")
	}
	minGain, err := parseMinGain(in, f.minGain)
	if err != nil {
		return nil, err
	}
	options := formulation.ModelOptions{MinGain: minGain}
	// A model that is too large is refused before any search for cuts.
	model, err := formulation.NewModel(in, f.formulation, options)
	if err != nil || len(f.cuts) == 0 {
		return model, exit.BadInput(err)
	}
	chosen, err := openCuts(command, f.cuts)
	if err != nil {
		return nil, err
	}
	relaxation, err := branchcut.BoundWith(command.Context(), in, chosen.builtIn, chosen.own)
	if errors.Is(err, branchcut.ErrInfeasible) {
		command.PrintErrln("caa: no assignment exists, so the model has only the cuts that came before that was known")
	} else if err != nil {
		return nil, err
	}
	options.Cuts = relaxation.Cuts
	model, err = formulation.NewModel(in, f.formulation, options)
	return model, exit.BadInput(err)
}
