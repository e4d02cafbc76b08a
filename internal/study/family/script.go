package family

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/polytope"
)

// A Script is a family written in Starlark. It is safe for concurrent use.
type Script struct {
	Name, Path string

	members, coefficient, rightSide, facet, separate *starlark.Function // the last two may be nil

	fault    atomic.Pointer[Error]
	log      io.Writer
	logMutex sync.Mutex
	printed  int // lines
}

// Load runs the top level of a script, and finds its functions. What it prints goes to log.
func Load(ctx context.Context, path, text string, log io.Writer) (*Script, error) {
	if err := checkName(path); err != nil {
		return nil, err
	}
	if len(text) > maxScriptBytes {
		return nil, &Error{Path: path, Err: errors.New("a script may have up to 1 MiB of text")}
	}
	s := &Script{Name: NameOf(path), Path: path, log: log}
	globals, err := compute(ctx, s, MaxSteps, func(thread *starlark.Thread) (starlark.StringDict, error) {
		return execute(thread, path, text)
	})
	if err != nil {
		return nil, err
	}
	for _, wanted := range []struct {
		target          **starlark.Function
		name, arguments string
		optional        bool
	}{
		{&s.members, "members", "m, n", globals.Has("separate")},
		{&s.coefficient, "coefficient", "p, symbol, first, last", false},
		{&s.rightSide, "right_side", "p", false},
		{&s.facet, "facet", "p, m, n", true},
		{&s.separate, "separate", "point, m, n", true},
	} {
		f, ok := globals[wanted.name].(*starlark.Function)
		switch {
		case !ok && (!wanted.optional || globals.Has(wanted.name)):
			return nil, s.lacks(wanted.name, wanted.arguments)
		case ok && !takes(f, strings.Count(wanted.arguments, ",")+1):
			return nil, s.blame(f, "%s must take the arguments (%s)", wanted.name, wanted.arguments)
		}
		*wanted.target = f
	}
	return s, nil
}

func execute(thread *starlark.Thread, path, text string) (starlark.StringDict, error) {
	file, err := dialect().Parse(path, text, 0)
	if err != nil {
		return nil, err
	}
	boundGrowth(file)
	names := builtins()
	program, err := starlark.FileProgram(file, names.Has)
	if err != nil {
		return nil, err
	}
	globals, err := program.Init(thread, names)
	if err != nil {
		return nil, err // An endless loop may have nested its values too deep to freeze.
	}
	globals.Freeze()
	return globals, nil
}

// dialect allows all that brings Starlark nearer to Python. The budget stops what does not end.
func dialect() *syntax.FileOptions {
	return &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}
}

func takes(f *starlark.Function, arguments int) bool {
	return f.HasVarargs() || f.HasKwargs() || f.NumParams() == arguments || f.NumParams() > arguments && f.ParamDefault(arguments) != nil
}

func (s *Script) lacks(name, arguments string) error {
	return &Error{Path: s.Path, Err: fmt.Errorf("it defines no function %s(%s); \"caa script\" prints a script to start from", name, arguments)}
}

// blame returns a mistake at the first line of a function.
func (s *Script) blame(f *starlark.Function, format string, args ...any) error {
	return &Error{s.Path, int(f.Position().Line), errors.New(escape.Printable(fmt.Sprintf(format, args...)))}
}

// call adds the arguments to a mistake, as its line alone seldom explains it.
func (s *Script) call(thread *starlark.Thread, f *starlark.Function, args ...starlark.Value) (starlark.Value, error) {
	v, err := starlark.Call(thread, f, args, nil)
	if err != nil {
		located := s.locate(err)
		return nil, &Error{located.Path, located.Line, fmt.Errorf("%w, in %s", located.Err, describeCall(f, args))}
	}
	return v, nil
}

func describeCall(f *starlark.Function, args starlark.Tuple) string {
	texts := make([]string, len(args))
	for k, arg := range args {
		texts[k] = brief(arg)
	}
	return f.Name() + "(" + strings.Join(texts, ", ") + ")"
}

func brief(v starlark.Value) string {
	const most = 200
	text := escape.Printable(v.String())
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}

func (s *Script) integer(thread *starlark.Thread, f *starlark.Function, args ...starlark.Value) (int64, error) {
	v, err := s.call(thread, f, args...)
	if err != nil {
		return 0, err
	}
	number, ok := asNumber(v).(starlark.Int)
	if !ok {
		hint := map[string]string{"float": "; // divides without a fraction", "NoneType": "; is a return missing?"}[v.Type()]
		return 0, s.blame(f, "%s returns %s, which is not an integer%s", describeCall(f, args), brief(v), hint)
	}
	value, ok := number.Int64()
	if !ok || value > cuts.MaxCoefficient || value < -cuts.MaxCoefficient {
		return 0, s.blame(f, "%s returns %s, which is past the limit of ±%d", describeCall(f, args), brief(v), cuts.MaxCoefficient)
	}
	return value, nil
}

// list calls members or separate.
func (s *Script) list(thread *starlark.Thread, f *starlark.Function, args ...starlark.Value) ([]Member, error) {
	v, err := s.call(thread, f, args...)
	if err != nil {
		return nil, err
	}
	items, ok := v.(starlark.Sequence)
	if !ok || v.Type() == "dict" {
		return nil, s.blame(f, "%s must return a list of dicts, not %s", f.Name(), brief(v))
	}
	var members []Member
	for item := range starlark.Elements(items) {
		parameters, ok := item.(*starlark.Dict)
		if !ok {
			return nil, s.blame(f, "%s must return a list of dicts, and this one holds %s", f.Name(), brief(item))
		}
		m, err := s.memberOf(parameters)
		if err != nil {
			return nil, s.blame(f, "%s returns %v", f.Name(), err)
		}
		members = append(members, m)
	}
	return members, nil
}

// HasMembers reports whether the script defines members, which one with separate need not.
func (s *Script) HasMembers() bool { return s.members != nil }

// Members returns what the script's members does at a size.
func (s *Script) Members(ctx context.Context, space polytope.Space) ([]Member, error) {
	if s.members == nil {
		return nil, s.lacks("members", "m, n")
	}
	return compute(ctx, s, MaxSteps, func(thread *starlark.Thread) ([]Member, error) {
		return s.list(thread, s.members, starlark.MakeInt(space.M), starlark.MakeInt(space.N))
	})
}

// compute is run for a job with a result, which a job that was left behind cannot touch.
func compute[T any](ctx context.Context, s *Script, steps uint64, job func(*starlark.Thread) (T, error)) (T, error) {
	var result, none T
	err := s.run(ctx, steps, func(thread *starlark.Thread) (err error) {
		result, err = job(thread)
		return err
	})
	if err != nil {
		return none, err
	}
	return result, nil
}
