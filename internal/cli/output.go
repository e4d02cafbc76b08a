package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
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

// formatBound writes an LP's value in the user's units, without the digits that are rounding.
func formatBound(in *caa.Instance, bound float64) json.Number {
	whole := max(0, int(math.Log10(max(math.Abs(bound), 1))))
	places := min(max(0, 11-whole), 6)
	rounded := math.Round(bound*math.Pow10(places)) + 0 // which is never −0
	text, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", rounded, -places-in.Decimals()), 64)
	return json.Number(strconv.FormatFloat(text, 'f', -1, 64))
}

func roundShare(share float64) float64 { return math.Round(share*1e4) / 1e4 }
