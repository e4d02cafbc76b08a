package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"math/big"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/polytope"
)

// Limits on caa points: the sizes that are counted, and the numbers that are written.
const (
	maxCountedSide    = 20_000
	maxCountedOnGraph = 100_000_000
	maxWrittenNumbers = 1e9
)

type pointsFlags struct {
	space         polytope.Space
	coordinates   polytope.Coordinates
	layout        layoutFlags
	format        string
	count, asJSON bool
	output        stream.Destination
	assignments   iter.Seq[caa.Assignment]
}

func newPoints() *cobra.Command {
	var f pointsFlags
	command := &cobra.Command{
		Use:   "points -m M {-n N | --grid RxC | --graph GRAPH}",
		Short: "Count or list the polytope's integer points",
		Long: `Count or list the connected assignments, which are the polytope's vertices.

As text, a point is the symbol at each position, 0 if it is empty. For cddlib and
lrs (ext) and for PORTA (poi), it is a 0/1 vector, by symbol and then by pattern.
On a grid or a graph it is in the Z space: by symbol, and then by position.`,
		Example: `  caa points -m 10 -n 20 --count
  caa points -m 3 -n 3 --format ext -o points.ext
  caa points -m 2 --grid 3x3 --count`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return f.run(command) },
	}
	f.layout.addWithSize(command, &f.space)
	option.AddSpace(command, &f.coordinates)
	stream.AddFormat(command, &f.format, "text", "ext", "poi")
	command.Flags().BoolVar(&f.count, "count", false, "print only how many there are")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
	command.MarkFlagsMutuallyExclusive("format", "count")
	command.MarkFlagsMutuallyExclusive("format", "json")
	return option.Limited(command)
}

// open finds the points, and counts them: by formula in an array, and one by one on a graph.
func (f *pointsFlags) open(command *cobra.Command) (*big.Int, error) {
	g, err := f.layout.readForPolytope(command, f.space.N)
	if err != nil {
		return nil, err
	} else if g == nil {
		if m, n := f.space.M, f.space.N; min(m, n) < 1 || max(m, n) > maxCountedSide {
			return nil, exit.BadInputf("M and N must lie in 1..%d, not M = %d and N = %d", maxCountedSide, m, n)
		}
		f.assignments = f.space.Assignments()
		return f.space.Count(), nil
	}
	p, err := polytopeOn(g, f.space.M)
	if err != nil {
		return nil, err
	}
	f.space, f.coordinates, f.assignments = p.Space, polytope.Z, p.Assignments()
	count, ok := p.Count(maxCountedOnGraph)
	if !ok {
		return nil, exit.BadInputf("too large: even up to the names of the symbols there are more than %d points, which is the limit for counting on a graph", maxCountedOnGraph)
	}
	return count, nil
}

func (f *pointsFlags) run(command *cobra.Command) error {
	count, err := f.open(command)
	if err != nil {
		return err
	}
	f.format = f.output.Format(command, f.format, map[string]string{".ext": "ext", ".poi": "poi"})
	dimension := f.coordinates.Dimension(f.space)
	width := dimension
	if f.format == "text" {
		width = f.space.N
	}
	if points, _ := count.Float64(); !f.count && !f.asJSON && points*float64(width) > maxWrittenNumbers {
		return exit.BadInputf("too large: %.3g points of %d numbers each, and the limit is %.0g numbers; --count counts them",
			new(big.Float).SetInt(count), width, maxWrittenNumbers)
	}
	ctx := command.Context()
	return f.output.Write(command, func(w io.Writer) (err error) {
		switch {
		case f.asJSON:
			_, err = fmt.Fprintf(w, `{"m":%d,"n":%d,"count":%v,"dimension":%d}`+"\n", f.space.M, f.space.N, count, dimension)
		case f.count:
			_, err = fmt.Fprintln(w, count)
		case f.format == "ext":
			err = polyfile.WriteExt(w, dimension, int(count.Int64()), f.vectors(ctx))
		case f.format == "poi":
			err = polyfile.WritePoi(w, dimension, f.vectors(ctx))
		default:
			err = f.writeAssignments(ctx, w)
		}
		return cmp.Or(ctx.Err(), err)
	})
}

func (f *pointsFlags) writeAssignments(ctx context.Context, w io.Writer) error {
	var line []byte
	for a := range f.assignments {
		line = append(appendAssignment(line[:0], a), '\n')
		if _, err := w.Write(line); err != nil || ctx.Err() != nil {
			return err
		}
	}
	return nil
}

// appendAssignment writes a as caa check --assignment reads it.
func appendAssignment(text []byte, a caa.Assignment) []byte {
	for j, symbol := range a {
		if j > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(symbol+1), 10)
	}
	return text
}

func (f *pointsFlags) vectors(ctx context.Context) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		x := make([]int64, f.coordinates.Dimension(f.space))
		for a := range f.assignments {
			clear(x)
			for _, k := range f.coordinates.AppendOnes(nil, f.space, a) {
				x[k] = 1
			}
			if ctx.Err() != nil || !yield(x) {
				return
			}
		}
	}
}
