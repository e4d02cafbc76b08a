package cli

import (
	"encoding/json"
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/verdict"
)

func addJSONFlag(command *cobra.Command, asJSON *bool) {
	command.Flags().BoolVar(asJSON, "json", false, "print one JSON object")
}

// printJSON writes the command's result as one line.
func printJSON(command *cobra.Command, result any) error {
	return writeJSON(command.OutOrStdout(), result)
}

func writeJSON(w io.Writer, result any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// countFromOne returns the symbol of each position as people count, 0 if empty.
func countFromOne(a caa.Assignment) []int { return verdict.Numbers(a) }
