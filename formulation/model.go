package formulation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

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
	if err := f.Check(in); err != nil {
		return Size{}, err
	}
	return build(in, f, 0).Size(), nil
}

// ModelOptions add to a formulation.
type ModelOptions struct {
	// Cuts become rows of a formulation that [Formulation.HasIntervals].
	Cuts []cuts.Cut
	// MinGain is what a symbol that is placed must gain (Section 8.2). [Compact]
	// and [Flow] take it, and so does [X] of an instance that is not plain.
	MinGain int64
	// IntegerGains states the objective in the instance's integers, not in the user's units.
	IntegerGains bool
}

// A Model is a formulation of one instance, ready to be written. Its variables are
// named as in z_i_j or x_i_first_last, counted from 1, and the file's heading explains them.
// [Flow], and [X] of an instance that is not plain, hold their intervals in
// memory. The others take little, however large their files.
type Model struct {
	in          *caa.Instance
	formulation Formulation
	power       int
	*built
}

// built stands behind a pointer, so that a [Model] stays comparable.
type built struct {
	program *mip.Model
	// placements yields the variables that, at 1, put a symbol on an interval.
	// One that stands for several cells of a grid comes once for each.
	placements iter.Seq2[int, polytope.Variable]
	refusal    error // of a model that can be measured but not written
}

// NewModel returns a formulation's model, or an error if it has more than [MaxNonzeros].
func NewModel(in *caa.Instance, f Formulation, options ModelOptions) (*Model, error) {
	switch err := f.Check(in); {
	case err != nil:
		return nil, err
	case in.Graph() != nil && (len(options.Cuts) > 0 || options.MinGain > 0):
		return nil, errors.New("cuts and a minimum gain are for arrays, and the instance is on a graph")
	case len(options.Cuts) > 0 && !f.HasIntervals():
		return nil, fmt.Errorf("cuts are stated in the variables of formulation x, which %s lacks", f)
	case options.MinGain > 0 && in.IsPlain() && f != Compact && f != Flow:
		return nil, errors.New("for sums of gains, only the compact model and flow take a minimum gain")
	}
	m := build(in, f, options.MinGain)
	if err := cmp.Or(m.checkSize(), m.refusal); err != nil {
		return nil, err
	}
	if m.power = in.Decimals(); !options.IntegerGains {
		m.power = objectivePower(in)
	}
	if m.power > 0 {
		m.program.FormatGain = formatScaled(in, m.power)
		m.program.Comment = append(m.program.Comment, fmt.Sprintf("The objective is scaled: it is the gain times 1e%d.", m.power))
	}
	if err := m.addCuts(options.Cuts); err != nil {
		return nil, err
	}
	return m, nil
}

func build(in *caa.Instance, f Formulation, minGain int64) *Model {
	m := &Model{in: in, formulation: f, built: new(built)}
	switch h := (held{in}); {
	case in.Shape() == caa.ShapeRectangle:
		r := newRectangles(in)
		m.program, m.placements = r.model(), r.variables
	case f == Z:
		m.program, m.placements = h.modelZ(), h.variables
	case f == Compact:
		m.placements = h.variables
		if g, spanning := in.Graph(), spanningForest(in.Graph()); g == nil || len(g.Edges()) == g.Vertices()-spanning.trees {
			m.program = h.modelCompact(spanning, minGain)
		} else {
			m.program = newArborescences(in).model()
		}
	case f == Flow || !in.IsPlain():
		s := newListed(in, minGain)
		m.program, m.placements, m.refusal = s.model(f), s.variables(), s.check(f)
	default:
		s := newIntervals(in)
		m.program, m.placements = s.model(f), s.Variables()
	}
	m.program.FormatGain = in.Format
	m.program.Comment = slices.Insert(m.program.Comment, 0, fmt.Sprintf(
		"Connected Assignment in %s, formulation %s, M = %d, N = %d.", layout(in), f, in.Symbols(), in.Positions()))
	return m
}

func layout(in *caa.Instance) string {
	if in.Graph() == nil {
		return "Arrays"
	}
	if rows, columns := in.Graph().Grid(); rows > 0 {
		return fmt.Sprintf("a grid of %d x %d, numbered row after row", rows, columns)
	}
	return "a graph"
}

func (m *Model) checkSize() error {
	if size := m.Size(); size.Nonzeros > MaxNonzeros {
		return fmt.Errorf("formulation %s of this instance has %v, past the limit of %d nonzeros", m.formulation, size, MaxNonzeros)
	}
	return nil
}

func (m *Model) addCuts(list []cuts.Cut) error {
	space := polytope.Space{M: m.in.Symbols(), N: m.in.Positions()}
	for k, cut := range list {
		if err := cut.Check(space); err != nil {
			return fmt.Errorf("cut %d: %w", k+1, err)
		}
		m.program.Groups = append(m.program.Groups, m.cutRow(cut, k))
		if err := m.checkSize(); err != nil {
			return fmt.Errorf("with %d of the %d cuts, %w", k+1, len(list), err)
		}
	}
	return nil
}

// cutRow writes out the cut that comes at the given place in a list.
func (m *Model) cutRow(cut cuts.Cut, place int) mip.Group {
	// A user's family may have any name.
	family := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, cut.Family())
	return counted(fmt.Sprintf("cut%d_%.40s", place+1, family), rowsOf(1, cut.RightSide(), func(terms []mip.Term, _ int) []mip.Term {
		for index, v := range m.placements {
			if coefficient := cut.Coefficient(v); coefficient != 0 {
				terms = append(terms, mip.Term{Variable: index, Coefficient: coefficient})
			}
		}
		return terms
	}))
}

// Size returns the size of the model, with all that its options add.
func (m *Model) Size() Size {
	rows, nonzeros := m.program.Size()
	return Size{float64(m.program.Variables), rows, nonzeros}
}

// ObjectivePower returns p such that the objective is the gain in the user's
// units times 10^p. It is 0, unless [ModelOptions.IntegerGains] is set or most
// gains are so small that they would vanish in a solver's tolerances.
func (m *Model) ObjectivePower() int { return m.power }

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
	for index, v := range m.placements {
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
