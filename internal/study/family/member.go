package family

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/polytope"
)

// A Member is one inequality of a script, by its parameters.
type Member struct {
	script     *Script
	parameters *starlark.Dict // frozen
}

// Member returns the member whose parameters are a dict in Starlark, such as {"symbol": 1}.
func (s *Script) Member(ctx context.Context, parameters string) (Member, error) {
	// A mistake here is not the script's.
	typed := &Script{Name: s.Name, Path: "--parameters", log: s.log}
	v, err := compute(ctx, typed, MaxSteps, func(thread *starlark.Thread) (starlark.Value, error) {
		names := builtins()
		names["true"], names["false"], names["null"] = starlark.True, starlark.False, starlark.None // so that JSON reads too
		return starlark.EvalOptions(dialect(), thread, typed.Path, parameters, names)
	})
	if err != nil {
		return Member{}, err
	}
	dict, ok := v.(*starlark.Dict)
	if !ok {
		return Member{}, &Error{Path: typed.Path, Err: fmt.Errorf(`give a dict such as {"symbol": 1}, not %s`, brief(v))}
	}
	m, err := s.memberOf(dict)
	if err != nil {
		return m, &Error{Path: typed.Path, Err: err}
	}
	return m, nil
}

// Parameters are printed and compared outside the budget of the script, so their size is bounded.
const maxParameters, maxNesting = 100_000, 50

func (s *Script) memberOf(parameters *starlark.Dict) (Member, error) {
	if room := maxParameters; !fits(parameters, maxNesting, &room) {
		return Member{}, fmt.Errorf("parameters with over %d values, or nested over %d deep", maxParameters, maxNesting)
	}
	parameters.Freeze()
	return Member{s, parameters}, nil
}

func fits(v starlark.Value, depth int, room *int) bool {
	if *room--; *room < 0 || depth < 0 {
		return false
	}
	switch v := v.(type) {
	case *starlark.Dict:
		for key, value := range v.Entries() {
			if !fits(key, depth-1, room) || !fits(value, depth-1, room) {
				return false
			}
		}
	case starlark.Sequence:
		for item := range starlark.Elements(v) {
			if !fits(item, depth-1, room) {
				return false
			}
		}
	}
	return true
}

// Parameters returns them as Starlark writes them.
func (m Member) Parameters() string { return escape.Printable(m.parameters.String()) }

func (m Member) String() string { return m.script.Name + " with " + m.Parameters() }

// JSON returns the parameters as an object. What JSON cannot hold becomes text.
func (m Member) JSON() json.RawMessage {
	text, _ := json.Marshal(plain(m.parameters)) // plain leaves nothing that could fail
	return text
}

func plain(v starlark.Value) any {
	switch v := v.(type) {
	case starlark.NoneType:
		return nil
	case starlark.Bool:
		return bool(v)
	case starlark.Int:
		return v.BigInt()
	case starlark.String:
		return string(v)
	case starlark.Float:
		if f := float64(v); !math.IsNaN(f - f) {
			return f
		}
	case *starlark.Dict:
		object := map[string]any{}
		for key, value := range v.Entries() {
			object[fmt.Sprint(plain(key))] = plain(value)
		}
		return object
	case starlark.Sequence:
		items := []any{}
		for item := range starlark.Elements(v) {
			items = append(items, plain(item))
		}
		return items
	}
	return v.String()
}

func (m Member) coefficient(thread *starlark.Thread, v polytope.Variable) (int64, error) {
	return m.script.integer(thread, m.script.coefficient, m.parameters,
		starlark.MakeInt(v.Symbol+1), starlark.MakeInt(v.Interval.First+1), starlark.MakeInt(v.Interval.Last+1))
}

func (m Member) rightSide(thread *starlark.Thread) (int64, error) {
	return m.script.integer(thread, m.script.rightSide, m.parameters)
}

func writingBudget(space polytope.Space) uint64 {
	return MaxSteps + stepsPerCoefficient*uint64(min(float64(space.M)*float64(space.Patterns()), 1e9))
}

// Inequality returns the member just as the script gives it. The space must pass its Check.
func (m Member) Inequality(ctx context.Context, space polytope.Space) (polytope.Inequality, error) {
	return compute(ctx, m.script, writingBudget(space), func(thread *starlark.Thread) (polytope.Inequality, error) {
		coefficients := make([]int64, space.Dimension())
		rightSide, err := m.rightSide(thread)
		for k, v := range space.Variables() {
			if err != nil {
				break
			}
			coefficients[k], err = m.coefficient(thread, v)
		}
		return polytope.NewInequality(space, polytope.X, coefficients, rightSide), err
	})
}

// written returns the member as the solver takes it to cut x off. It is not judged yet.
func (m Member) written(ctx context.Context, space polytope.Space, x polytope.Point) (cuts.Written, error) {
	return compute(ctx, m.script, writingBudget(space), func(thread *starlark.Thread) (cuts.Written, error) {
		rightSide, err := m.rightSide(thread)
		if err != nil {
			return cuts.Written{}, err
		}
		c, err := cuts.Write(space, rightSide, func(v polytope.Variable) (int64, error) { return m.coefficient(thread, v) }, x)
		if errors.Is(err, cuts.ErrTooLarge) {
			err = fmt.Errorf("%v is %w", m, err)
		}
		c.Name, c.Origin = m.script.Name, m.Parameters()
		return c, err
	})
}

func (m Member) isClaimedFacet(ctx context.Context, space polytope.Space) (bool, error) {
	s := m.script
	return compute(ctx, s, MaxSteps, func(thread *starlark.Thread) (bool, error) {
		args := starlark.Tuple{m.parameters, starlark.MakeInt(space.M), starlark.MakeInt(space.N)}
		v, err := s.call(thread, s.facet, args...)
		if err == nil && v != starlark.True && v != starlark.False {
			err = s.blame(s.facet, "%s returns %s, which is neither True nor False", describeCall(s.facet, args), brief(v))
		}
		return v == starlark.True, err
	})
}
