package benchmark

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// A Shape is a class of random instances at one size.
type Shape struct {
	Class string
	M, N  int
	generate.Settings
}

func sized(class string, m, n int) Shape { return Shape{Class: class, M: m, N: n} }

// kind names the class with the settings that are not the usual ones.
func (s Shape) kind() string {
	switch {
	case s.OnGrid():
		rows, columns := s.Graph.Grid()
		return fmt.Sprintf("%s, %dx%d %s", s.Class, rows, columns, s.Shape)
	case s.Band.FarGain > 0:
		return fmt.Sprintf("%s, far gains 1..%d", s.Class, s.Band.FarGain)
	}
	return s.Class
}

func (s Shape) onGraph() bool { return s.Graph != nil || generate.HasGraph(s.Class) }

// A File is one of the user's instances, under no rules yet.
type File struct {
	Name     string
	Instance *caa.Instance
}

func uniform(n int, symbols ...int) (shapes []Shape) {
	for _, m := range symbols {
		shapes = append(shapes, sized("uniform", m, n))
	}
	return shapes
}

// A sample is one instance, saved as plain CSV.
type sample struct {
	name  string
	path  string
	flags []string // that make caa read it
	// load makes the instance again. Holding it would count as a child's memory.
	load                func() (*caa.Instance, error)
	decimals, positions int
	// The optimum lies in lower..upper, by all the runs so far.
	lower, upper int64
}

// noAssignment stands for a value where none is known, and for the bound of an infeasible instance.
const noAssignment = math.MinInt64

// shapes returns those to run on. A user's file is a shape of its own.
func (o Options) shapes() []Shape {
	if len(o.Files) == 0 {
		return o.Shapes
	}
	return each(o.Files, func(f File) Shape {
		return Shape{f.Name, f.Instance.Symbols(), f.Instance.Positions(), generate.Settings{Graph: f.Instance.Graph(), Shape: f.Instance.Shape()}}
	})
}

// eachShape measures every instance, and reports on each shape when its instances are done.
func eachShape[T any](ctx context.Context, b *bench, measure func(context.Context, *sample) (T, error), report func(Shape, []T)) error {
	shapes, count := b.shapes(), b.Instances
	if len(b.Files) > 0 {
		count = 1
	}
	b.Bar.Set(0, int64(len(shapes)*count))
	for k, shape := range shapes {
		results := make([]T, count)
		for i := range results {
			s, err := b.newSample(k, shape, b.Seed+uint64(i))
			if err != nil {
				return err
			}
			b.Bar.Note(s.name)
			if results[i], err = measure(ctx, s); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
			b.Bar.Add(1)
		}
		report(shape, results)
	}
	return nil
}

func (b *bench) newSample(index int, shape Shape, seed uint64) (*sample, error) {
	s := &sample{
		name: fmt.Sprintf("%s %d × %d, seed %d", shape.kind(), shape.M, shape.N, seed),
		path: filepath.Join(b.folder, "gains.csv"), lower: noAssignment, upper: math.MaxInt64,
		load: func() (*caa.Instance, error) {
			return generate.InstanceWith(shape.Settings, shape.Class, shape.M, shape.N, seed)
		},
	}
	if len(b.Files) > 0 {
		s.name, s.load = shape.Class, func() (*caa.Instance, error) { return b.Files[index].Instance, nil }
	}
	in, err := s.load()
	if err != nil {
		return nil, err
	}
	s.decimals, s.positions = in.Decimals(), in.Positions()
	flags, err := b.save(in, s.path)
	s.flags = slices.Concat(flags, b.Rules)
	return s, err
}

// save writes an instance, and returns the flags that make caa read it.
func (b *bench) save(in *caa.Instance, path string) (flags []string, err error) {
	if err := writeFile(path, func(w io.Writer) error { return generate.WriteCSV(w, in) }); err != nil {
		return nil, err
	}
	if in.IsTable() {
		return []string{"--input", string(caa.InputIntervals), "-n", strconv.Itoa(in.Positions())}, nil
	} else if in.Graph() == nil {
		return nil, nil
	}
	if rows, columns := in.Graph().Grid(); rows > 0 {
		return []string{"--grid", fmt.Sprintf("%dx%d", rows, columns), "--shape", string(in.Shape())}, nil
	}
	edges := filepath.Join(b.folder, "graph.edges")
	return []string{"--graph", edges}, writeFile(edges, func(w io.Writer) error { return generate.WriteEdges(w, in.Graph()) })
}

func writeFile(path string, content func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(content(file), file.Close())
}

// agree holds one run's value and bound against those of the runs before it.
func (b *bench) agree(s *sample, who string, value, bound int64) {
	if value > s.upper || bound < s.lower {
		b.table.Disagreements = append(b.table.Disagreements, fmt.Sprintf(
			"%s: %s finds %s, but earlier runs %s", s.name, who, finding(value, bound), finding(s.lower, s.upper)))
		return
	}
	s.lower, s.upper = max(s.lower, value), min(s.upper, bound)
}

func finding(value, bound int64) string {
	switch {
	case bound == noAssignment:
		return "it infeasible"
	case value == noAssignment:
		return fmt.Sprint("the bound ", bound)
	}
	return fmt.Sprintf("the optimum in %d..%d", value, bound)
}

// parse returns a value or a bound that caa printed, in the instance's integers.
func (s *sample) parse(number json.Number) (int64, error) {
	if number == "" {
		return noAssignment, nil
	}
	digits, negative := strings.CutPrefix(number.String(), "-")
	value, err := decimal.ParseThreshold(digits, s.decimals)
	if negative {
		return -value.Least, err
	}
	return value.Least, err
}
