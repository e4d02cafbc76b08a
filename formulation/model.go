package formulation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/lp/mip"
	"github.com/connected-assignment/caa/polytope"
)

// MaxNonzeros is the size of the largest [Model]. Its file has a few gigabytes.
const MaxNonzeros = 100_000_000

// A Size measures a model. The counts are floats, since those of a model that is
// far too large can pass the range of an int64.
type Size struct {
	Variables float64 `json:"variables"`
	Rows      float64 `json:"rows"`
	Nonzeros  float64 `json:"nonzeros"`
}

func (s Size) String() string {
	return fmt.Sprintf("%.0f variables, %.0f rows and %.0f nonzeros", s.Variables, s.Rows, s.Nonzeros)
}

// SizeOf returns the size of a formulation, without building it.
func SizeOf(in *caa.Instance, f Formulation) (Size, error) {
	if !slices.Contains(All(), f) {
		return Size{}, f.unknown()
	}
	return sizeOf(build(in, f)), nil
}

func sizeOf(model *mip.Model) Size {
	rows, nonzeros := model.Size()
	return Size{float64(model.Variables), rows, nonzeros}
}

// ModelOptions add to a formulation.
type ModelOptions struct {
	// Cuts become rows of a formulation that [Formulation.HasIntervals].
	Cuts []cuts.Cut
	// MinGain is what a symbol that is placed must gain (Section 8.2). Only [Compact] takes it.
	MinGain int64
	// IntegerGains states the objective in the instance's integers, not in the user's units.
	IntegerGains bool
}

// A Model is a formulation of one instance, ready to be written. It takes little
// memory, however large its file. Its variables are named z_i_j, start_i_j,
// x_i_first_last and y_first_last, all counted from 1.
type Model struct {
	in          *caa.Instance
	formulation Formulation
	program     *mip.Model
}

// NewModel returns a formulation's model, or an error if it has more than [MaxNonzeros].
func NewModel(in *caa.Instance, f Formulation, options ModelOptions) (*Model, error) {
	switch {
	case !slices.Contains(All(), f):
		return nil, f.unknown()
	case len(options.Cuts) > 0 && !f.HasIntervals():
		return nil, fmt.Errorf("cuts are stated in the variables of formulation x, which %s lacks", f)
	case options.MinGain > 0 && f != Compact:
		return nil, errors.New("only the compact model takes a minimum gain")
	}
	m := &Model{in, f, build(in, f)}
	if options.MinGain > 0 {
		m.program.Groups = append(m.program.Groups, grid{in}.minGainRows(options.MinGain))
	}
	if options.IntegerGains {
		m.program.FormatGain = func(gain int64) string { return strconv.FormatInt(gain, 10) }
	}
	if err := m.checkSize(); err != nil {
		return nil, err
	}
	if err := m.addCuts(options.Cuts); err != nil {
		return nil, err
	}
	return m, nil
}

func build(in *caa.Instance, f Formulation) (model *mip.Model) {
	switch f {
	case Z:
		model = grid{in}.modelZ()
	case Compact:
		model = grid{in}.modelCompact()
	default:
		model = newIntervals(in).model(f)
	}
	model.FormatGain = in.Format
	model.Comment = slices.Insert(model.Comment, 0, fmt.Sprintf(
		"Connected Assignment in Arrays, formulation %s, M = %d, N = %d.", f, in.Symbols(), in.Positions()))
	return model
}

func (m *Model) checkSize() error {
	if size := m.Size(); size.Nonzeros > MaxNonzeros {
		return fmt.Errorf("formulation %s of this instance has %v, past the limit of %d nonzeros", m.formulation, size, MaxNonzeros)
	}
	return nil
}

func (m *Model) addCuts(list []cuts.Cut) error {
	s := newIntervals(m.in)
	for k, cut := range list {
		if err := cut.Check(s.Space); err != nil {
			return fmt.Errorf("cut %d: %w", k+1, err)
		}
		m.program.Groups = append(m.program.Groups, s.cutRow(cut, k))
		if err := m.checkSize(); err != nil {
			return fmt.Errorf("with %d of the %d cuts, %w", k+1, len(list), err)
		}
	}
	return nil
}

// Size returns the size of the model, with all that its options add.
func (m *Model) Size() Size { return sizeOf(m.program) }

// WriteLP writes the model in the CPLEX LP format.
func (m *Model) WriteLP(ctx context.Context, w io.Writer) error { return m.program.WriteLP(ctx, w) }

// WriteMPS writes the model in the free MPS format. Solvers do not agree on how
// to maximise there, so the file minimises the gain with a minus sign.
func (m *Model) WriteMPS(ctx context.Context, w io.Writer) error { return m.program.WriteMPS(ctx, w) }

// Variable returns the name of a variable by its place in the files, from 0.
func (m *Model) Variable(index int) string { return string(m.program.AppendName(nil, index)) }

// Assignment rounds a solver's values, given by the names of the variables, to
// the assignment that they stand for. It returns an error if there is none.
func (m *Model) Assignment(values map[string]float64) (caa.Assignment, error) {
	a := caa.NewAssignment(m.in.Positions())
	for index, v := range m.placements() {
		if values[m.Variable(index)] <= 0.5 {
			continue
		}
		for j := v.Interval.First; j <= v.Interval.Last; j++ {
			if a[j] != caa.Empty {
				return nil, fmt.Errorf("position %d holds both symbol %d and symbol %d", j+1, a[j]+1, v.Symbol+1)
			}
			a[j] = v.Symbol
		}
	}
	if _, err := m.in.Value(a); err != nil {
		return nil, err
	}
	return a, nil
}

// placements yields the variables that, at 1, put a symbol on an interval.
func (m *Model) placements() iter.Seq2[int, polytope.Variable] {
	if m.formulation.HasIntervals() {
		return newIntervals(m.in).Variables()
	}
	return func(yield func(int, polytope.Variable) bool) {
		n := m.in.Positions()
		for index := range m.in.Symbols() * n {
			if !yield(index, polytope.Variable{Symbol: index / n, Interval: caa.Interval{First: index % n, Last: index % n}}) {
				return
			}
		}
	}
}

// appendName appends a name such as x_1_2_5, counting the indices from 1.
func appendName(to []byte, letter string, indices ...int) []byte {
	to = append(to, letter...)
	for _, index := range indices {
		to = strconv.AppendInt(append(to, '_'), int64(index+1), 10)
	}
	return to
}

// rowsOf yields count rows with one right side, whose terms fill appends.
func rowsOf(count int, rightSide int64, fill func(terms []mip.Term, row int) []mip.Term) iter.Seq2[[]mip.Term, int64] {
	return func(yield func([]mip.Term, int64) bool) {
		var terms []mip.Term
		for row := range count {
			if terms = fill(terms[:0], row); !yield(terms, rightSide) {
				return
			}
		}
	}
}

func plus(variable int) mip.Term  { return mip.Term{Variable: variable, Coefficient: 1} }
func minus(variable int) mip.Term { return mip.Term{Variable: variable, Coefficient: -1} }
