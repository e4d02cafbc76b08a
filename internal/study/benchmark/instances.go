package benchmark

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// A Shape is a class of random instances at one size.
type Shape struct {
	Class string
	M, N  int
}

// A File is one of the user's instances.
type File struct {
	Name     string
	Instance *caa.Instance
}

func uniform(n int, symbols ...int) (shapes []Shape) {
	for _, m := range symbols {
		shapes = append(shapes, Shape{"uniform", m, n})
	}
	return shapes
}

// A sample is one instance, saved as plain CSV.
type sample struct {
	name string
	path string
	// load makes the instance again. Holding it would count as a child's memory.
	load     func() (*caa.Instance, error)
	decimals int
	// The optimum lies in lower..upper, by all the runs so far.
	lower, upper int64
}

// eachShape measures every instance, and reports on each shape when its
// instances are done. A user's file is a shape of its own.
func eachShape[T any](ctx context.Context, b *bench, measure func(context.Context, *sample) (T, error), report func(Shape, []T)) error {
	shapes, count := b.Shapes, b.Instances
	if len(b.Files) > 0 {
		shapes, count = nil, 1
		for _, file := range b.Files {
			shapes = append(shapes, Shape{file.Name, file.Instance.Symbols(), file.Instance.Positions()})
		}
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
		name: fmt.Sprintf("%s %d × %d, seed %d", shape.Class, shape.M, shape.N, seed),
		path: filepath.Join(b.folder, "gains.csv"), upper: caa.MaxTotal,
		load: func() (*caa.Instance, error) { return generate.Instance(shape.Class, shape.M, shape.N, seed) },
	}
	if len(b.Files) > 0 {
		s.name, s.load = shape.Class, func() (*caa.Instance, error) { return b.Files[index].Instance, nil }
	}
	in, err := s.load()
	if err != nil {
		return nil, err
	}
	s.decimals = in.Decimals()
	file, err := os.Create(s.path)
	if err != nil {
		return nil, err
	}
	return s, errors.Join(generate.WriteCSV(file, in), file.Close())
}

// agree holds one run's value and bound against those of the runs before it.
func (b *bench) agree(s *sample, who string, value, bound int64) {
	if value > s.upper || bound < s.lower {
		b.table.Disagreements = append(b.table.Disagreements, fmt.Sprintf(
			"%s: %s puts the optimum in %d..%d, but earlier runs in %d..%d", s.name, who, value, bound, s.lower, s.upper))
		return
	}
	s.lower, s.upper = max(s.lower, value), min(s.upper, bound)
}
