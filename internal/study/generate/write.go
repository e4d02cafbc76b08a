package generate

import (
	"bufio"
	"io"

	"github.com/connected-assignment/caa"
)

// WriteCSV writes the gains alone, in the user's units.
func WriteCSV(w io.Writer, in *caa.Instance) error { return write(w, in, "", "\n", "\n") }

// WriteJSON writes the gains as {"gains": […]}, in the user's units.
func WriteJSON(w io.Writer, in *caa.Instance) error {
	return write(w, in, `{"gains":[[`, "],[", "]]}\n")
}

func write(w io.Writer, in *caa.Instance, start, betweenRows, end string) error {
	out := bufio.NewWriter(w)
	before := start
	for i := range in.Symbols() {
		for _, gain := range in.Row(i) {
			// A failed write shows at the flush.
			_, _ = out.WriteString(before)
			_, _ = out.WriteString(in.Format(gain))
			before = ","
		}
		before = betweenRows
	}
	_, _ = out.WriteString(end)
	return out.Flush()
}
