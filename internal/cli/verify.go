package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

type verifyFlags struct {
	ms, ns               []int
	sizes                []polytope.Space
	options              verify.Options
	timeLimit            option.TimeLimit
	list, limits, asJSON bool
	strict               bool
}

func newVerify() *cobra.Command {
	var f verifyFlags
	command := &cobra.Command{
		Use:   "verify [CLAIM | SCRIPT]...",
		Short: "Check the thesis's theorems, or your own script, by exact computation",
		Long: `Check the claims of Soares 2016, chapter 5, by exact computation at every size in
a range. With no CLAIM, check all that --list shows; "5.20" stands for every claim
with that number. A script my.star (see "caa script") has the claims my-valid and,
if it defines facet, my-facet.

At each size a claim holds, fails, is out-of-scope (outside its hypotheses), or is
skipped (too large). The exit code is 1 if any fails, or with --strict is skipped.`,
		Example: `  caa verify
  caa verify theorem-5.7 theorem-5.20 -m 2..6 -n 2..10
  caa verify theorem-5.23 -m 3 -n 3 --ignore-hypotheses
  caa verify my.star -m 2..4 -n 2..5
  caa verify --limits`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return claimIDs(), cobra.ShellCompDirectiveDefault
		},
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args) },
	}
	flags := command.Flags()
	flags.VarP(option.NewCountList(&f.ms, 2, 3, 4), option.M, "m", "the numbers of symbols, such as 3 or 2..6")
	flags.VarP(option.NewCountList(&f.ns, 2, 3, 4, 5), option.N, "n", "the numbers of positions")
	flags.BoolVar(&f.list, "list", false, "state the claims, and check nothing")
	flags.BoolVar(&f.limits, "limits", false, "show where the theorems stop: a table for (5.6), and two counterexamples")
	flags.BoolVar(&f.options.IgnoreHypotheses, "ignore-hypotheses", false, "check the claims outside their hypotheses too")
	flags.BoolVar(&f.strict, "strict", false, "let a skipped check fail the run")
	option.AddThreads(command, &f.options.Threads)
	f.timeLimit.Add(command, "skip what is left after this long")
	addJSONFlag(command, &f.asJSON)
	command.MarkFlagsMutuallyExclusive("list", "limits", "ignore-hypotheses")
	command.MarkFlagsMutuallyExclusive("list", "limits", "strict")
	return command
}

func claimIDs() (ids []string) {
	for _, claim := range verify.Claims() {
		ids = append(ids, claim.ID)
	}
	return ids
}

// chooseClaims returns the claims that the names stand for, or all if there are none.
func chooseClaims(names ...string) ([]verify.Claim, error) {
	claims := verify.Claims()
	matches := func(claim verify.Claim, name string) bool {
		return strings.EqualFold(claim.ID, name) || strings.HasSuffix(claim.ID, "-"+name)
	}
	for _, name := range names {
		if !slices.ContainsFunc(claims, func(claim verify.Claim) bool { return matches(claim, name) }) {
			return nil, exit.BadInputf("unknown claim %q: choose from %s, or give a script whose name ends in .star", name, strings.Join(claimIDs(), ", "))
		}
	}
	return slices.DeleteFunc(claims, func(claim verify.Claim) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return matches(claim, name) })
	}), nil
}

// claimsOf returns the built-in claims that the arguments name, and then those of their scripts.
func claimsOf(command *cobra.Command, args []string) (claims []verify.Claim, err error) {
	if names := slices.DeleteFunc(slices.Clone(args), family.IsScript); len(names) > 0 || len(args) == 0 {
		if claims, err = chooseClaims(names...); err != nil {
			return nil, err
		}
	}
	scripts, _, err := loadScripts(command, args)
	for _, s := range scripts {
		claims = append(claims, s.Claims()...)
	}
	return claims, err
}

func (f *verifyFlags) run(command *cobra.Command, args []string) error {
	ctx, cancel := f.timeLimit.Start(command)
	defer cancel()
	claims, err := claimsOf(command, args)
	if err != nil {
		return err
	}
	if f.limits && !command.Flags().Changed(option.N) {
		f.ns = f.ns[len(f.ns)-1:]
	}
	f.sizes, err = option.Grid(f.ms, f.ns)
	switch {
	case err != nil:
		return err
	case f.list:
		return f.listClaims(command, claims)
	case f.limits && len(args) > 0:
		return exit.BadInputf("--limits takes no claims; to take a claim past its hypotheses, use --ignore-hypotheses")
	}
	if f.limits {
		return f.showLimits(ctx, command)
	}
	return f.check(ctx, command, claims)
}

func (f *verifyFlags) listClaims(command *cobra.Command, claims []verify.Claim) error {
	if f.asJSON {
		return printJSON(command, map[string]any{"claims": statements(claims)})
	}
	for _, claim := range claims {
		fmt.Fprintf(command.OutOrStdout(), "%-17s %s\n", claim.ID, claim.Statement)
	}
	return nil
}

func statements(claims []verify.Claim) (all []map[string]string) {
	for _, claim := range claims {
		all = append(all, map[string]string{"claim": claim.ID, "statement": claim.Statement})
	}
	return all
}

func (f *verifyFlags) check(ctx context.Context, command *cobra.Command, claims []verify.Claim) error {
	sizes := f.sizes
	bar := progress.New(command.ErrOrStderr(), "verifying", int64(len(claims)*len(sizes)))
	f.options.Classes = f
	f.options.Progress = func(verify.Result) { bar.Add(1) }
	results, err := verify.Run(ctx, claims, sizes, f.options)
	bar.Close()
	if mistake, ok := errors.AsType[*family.Error](err); ok {
		return mistake // which every size may have met
	} else if err != nil {
		return err
	}
	counts := map[verify.Outcome]int{}
	for _, r := range results {
		counts[r.Outcome]++
	}
	if w := command.OutOrStdout(); f.asJSON {
		err = printJSON(command, map[string]any{"results": withNumbers(results), "claims": statements(claims)})
	} else {
		for k, claim := range claims {
			writeClaim(w, claim, results[k*len(sizes):][:len(sizes)])
		}
		fmt.Fprintf(w, "In all: %d hold, %d fail, %d out of scope, %d skipped.\n",
			counts[verify.Holds], counts[verify.Fails], counts[verify.OutOfScope], counts[verify.Skipped])
	}
	if err == nil && f.strict && counts[verify.Skipped] > 0 {
		command.PrintErrf("caa: --strict: %s skipped\n", words.Count(counts[verify.Skipped], "check"))
		return exit.ErrRefuted
	}
	if err == nil && counts[verify.Fails] > 0 {
		return exit.ErrRefuted
	}
	return err
}

// A numericResult has its inequality, if any, as numbers too.
type numericResult struct {
	verify.Result
	*verdict.Numeric
}

func withNumbers(results []verify.Result) []numericResult {
	all := make([]numericResult, len(results))
	for k, r := range results {
		if all[k].Result = r; r.Inequality != nil {
			all[k].Numeric = verdict.NewNumeric(*r.Inequality)
		}
	}
	return all
}
