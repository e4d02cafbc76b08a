package generate

import (
	"bufio"
	"fmt"
	"io"

	"github.com/connected-assignment/caa"
)

// WriteCSV writes the gains alone, or a table's rows under a header, in the user's units.
func WriteCSV(w io.Writer, in *caa.Instance) error {
	if in.IsTable() {
		return writeTable(w, in, "symbol,first,last,value\n", "%d,%d,%d,%s\n", "", "")
	}
	return write(w, in, "", "\n", "\n")
}

// WriteJSON writes {"gains": […]} or {"intervals": […]}, in the user's units.
func WriteJSON(w io.Writer, in *caa.Instance) error {
	if in.IsTable() {
		return writeTable(w, in, `{"intervals":[`, `{"symbol":%d,"first":%d,"last":%d,"value":%s}`, ",", "]}\n")
	}
	return write(w, in, `{"gains":[[`, "],[", "]]}\n")
}

// WriteEdges writes an edge "u v" on each line, from 1. A vertex with no edge gets a loop, so that it shows.
func WriteEdges(w io.Writer, g *caa.Graph) error {
	out := bufio.NewWriter(w)
	for u := range g.Vertices() {
		if len(g.Neighbors(u)) == 0 {
			fmt.Fprintln(out, u+1, u+1)
		}
		for _, v := range g.Neighbors(u) {
			if u < v {
				fmt.Fprintln(out, u+1, v+1)
			}
		}
	}
	return out.Flush()
}

func writeTable(w io.Writer, in *caa.Instance, start, row, betweenRows, end string) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, start)
	before := ""
	for e := range in.Entries() {
		_, _ = out.WriteString(before)
		if _, err := fmt.Fprintf(out, row, e.Symbol+1, e.Interval.First+1, e.Interval.Last+1, in.Format(e.Value)); err != nil {
			return err
		}
		before = betweenRows
	}
	fmt.Fprint(out, end)
	return out.Flush()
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
