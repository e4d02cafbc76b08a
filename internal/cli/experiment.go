package cli

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/study/experiment"
)

const defaultStudyFolder = "experiment"

func newExperiment() *cobra.Command {
	var flags planFlags
	var asJSON bool
	study := experiment.Study{Shard: experiment.Whole()}
	command := &cobra.Command{
		Use:   "experiment [FOLDER | FILE...]",
		Short: "Compare methods over many instances, with tables and plots",
		Long: `Run several methods on generated instances, or on your own files, and report
their ratios to the optimum and their times as Markdown, LaTeX, CSV, SVG and PNG.
With no flags this is Chapter 7 of Soares 2016: 1,080 instances, every heuristic
and the exact solver.

Each run is added to results.jsonl in the output folder as it ends. After a kill
or Ctrl-C, the same command goes on from there.`,
		Example: `  caa experiment
  caa experiment --class uniform -m 10,20 -n 50 --instances 10 --method h2,h4,auto -o small
  caa experiment -n 60 --cuts none --cuts 5.4,5.6 --cuts zero-half -o cuts
  caa experiment --class jobs -m 30 -n 200 --cuts none --cuts 5.4,5.6 -o jobs
  caa experiment --class uniform,field --grid 6x6 -m 4,8 --instances 5 -o grids
  caa experiment measurements/ --time-limit 30s -o measured
  caa experiment --shard 2/3 -o study`,
		Args: cobra.ArbitraryArgs,
		RunE: func(command *cobra.Command, paths []string) error {
			if err := flags.describe(command, paths, &study); err != nil {
				return err
			}
			study.Program, study.Log = version(), command.ErrOrStderr()
			results, err := study.Run(command.Context())
			if err != nil {
				return err
			}
			if missing := results.Missing(); missing > 0 {
				return fmt.Errorf("interrupted with %d of %d runs saved: the same command goes on from there",
					len(results.Rows), len(results.Rows)+missing)
			}
			if study.Shard != experiment.Whole() {
				return printShard(command, results, study.Folder, asJSON)
			}
			return reportStudy(command, results, study.Folder, asJSON)
		},
	}
	flags.add(command)
	command.Flags().StringVarP(&study.Folder, "output", "o", defaultStudyFolder, "the `folder` for the results and the report")
	command.Flags().TextVar(&study.Shard, "shard", experiment.Whole(), "do only part `I/K` of the study, to be merged later")
	option.AddThreads(command, &study.Threads)
	addJSONFlag(command, &asJSON)
	command.AddCommand(newMerge())
	return command
}

func newMerge() *cobra.Command {
	var folder string
	var asJSON bool
	command := &cobra.Command{
		Use:   "merge FOLDER | FILE...",
		Short: "Join the shards of a study, and write its report",
		Long: `Join the files that 'caa experiment --shard I/K' wrote into one results.jsonl, and
write the report. Shards that are missing, unfinished, given twice or from another
study are named, and then nothing is written.`,
		Example: "  caa experiment merge study\n  caa experiment merge lab/shard-1-of-2.jsonl home/shard-2-of-2.jsonl -o study",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			if folder == "" {
				if folder = paths[0]; !stream.IsFolder(folder) {
					folder = filepath.Dir(folder)
				}
			}
			results, err := experiment.Merge(paths, folder)
			if err != nil {
				return err
			}
			return reportStudy(command, results, folder, asJSON)
		},
	}
	command.Flags().StringVarP(&folder, "output", "o", "", "the `folder` for the results and the report (default: the first shard's)")
	addJSONFlag(command, &asJSON)
	return command
}

func printShard(command *cobra.Command, results *experiment.Results, folder string, asJSON bool) error {
	path := results.Path(folder)
	if asJSON {
		return printJSON(command, struct {
			Results string           `json:"results"`
			Shard   experiment.Shard `json:"shard"`
			Runs    int              `json:"runs"`
		}{path, results.Shard, len(results.Rows)})
	}
	_, err := fmt.Fprintf(command.OutOrStdout(), "Shard %v is done, with %d runs in %s.\nWhen all are: caa experiment merge %s\n",
		results.Shard, len(results.Rows), path, folder)
	return err
}

func reportStudy(command *cobra.Command, results *experiment.Results, folder string, asJSON bool) error {
	report, err := experiment.NewReport(results)
	if err != nil {
		return err
	}
	page, err := report.Write(folder)
	if err != nil {
		return err
	}
	if asJSON {
		return printJSON(command, struct {
			Results string `json:"results"`
			Report  string `json:"report"`
			experiment.Summary
		}{results.Path(folder), page, report.Summary})
	}
	report.WriteDigest(command.OutOrStdout())
	_, err = fmt.Fprintf(command.OutOrStdout(), "The report is %s, with LaTeX, CSV and plots beside it.\n", page)
	return err
}
