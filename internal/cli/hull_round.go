package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/study/experiment"
	"github.com/connected-assignment/caa/internal/text/words"
)

// roundFlags make a hull one step of a round on a cluster.
type roundFlags struct {
	shard experiment.Shard // zero if none
	merge bool
}

func (f *roundFlags) addRounds(command *cobra.Command) {
	command.Flags().Func("shard", "do only part `I/K` of one round of the work in --state", func(text string) error { return f.shard.UnmarshalText([]byte(text)) })
	command.Flags().BoolVar(&f.merge, "merge", false, "join the shards in --state, which ends a round")
	command.MarkFlagsMutuallyExclusive("shard", "merge")
	command.MarkFlagsMutuallyExclusive("shard", "output")
}

func (f *roundFlags) checkRounds(state string) error {
	if state == "" && (f.merge || f.shard.Count > 0) {
		return exit.BadInputf("--shard and --merge need --state, a folder that all workers share")
	}
	return nil
}

// endsRound reports whether only the counts are to be printed. The merge that completes a hull prints all of it.
func (f *roundFlags) endsRound(complete bool) bool { return f.shard.Count > 0 || f.merge && !complete }

// A roundEnd takes the place of a description. As an error it leaves the file of -o as it is.
type roundEnd struct {
	Complete bool `json:"complete"`
	Found    int  `json:"classes_found"`
	Done     int  `json:"classes_done"`
}

func (r roundEnd) Error() string {
	return fmt.Sprintf("%s found, %d done", words.Count(r.Found, "class"), r.Done)
}

// printRound prints the counts if err is a roundEnd, and returns any other error.
func (f *hullFlags) printRound(command *cobra.Command, err error) error {
	end, ok := errors.AsType[roundEnd](err)
	switch {
	case !ok:
	case f.asJSON:
		err = printJSON(command, end)
	case f.merge:
		_, err = fmt.Fprintf(command.OutOrStdout(), "Incomplete: %v. Run another round.\n", end)
	default:
		_, err = fmt.Fprintf(command.OutOrStdout(), "Shard %v: %v.\n", f.shard, end)
	}
	return err
}
