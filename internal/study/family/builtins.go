package family

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// maxItems bounds the lists that one call of a built-in function can make.
const maxItems = 10_000_000

// builtins are what a script has besides Starlark's own. They are Python's, and return lists.
func builtins() starlark.StringDict {
	return starlark.StringDict{
		"range":        starlark.NewBuiltin("range", boundedRange),
		repeatCheck:    starlark.NewBuiltin("*", boundedCount),
		lengthCheck:    starlark.NewBuiltin("=", boundedLength),
		"sum":          starlark.NewBuiltin("sum", sum),
		"combinations": starlark.NewBuiltin("combinations", selections),
		"permutations": starlark.NewBuiltin("permutations", selections),
	}
}

// boundedRange keeps max(range(…)) and the like, which take one step, from running for ever.
func boundedRange(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
	numbers, err := starlark.Universe["range"].(*starlark.Builtin).CallInternal(thread, args, named)
	if err == nil && (starlark.Len(numbers) > maxItems || starlark.Len(numbers) < 0) {
		return nil, fmt.Errorf("range: more than %d numbers are past the budget of steps", maxItems)
	}
	return numbers, err
}

func sum(thread *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (total starlark.Value, err error) {
	var items starlark.Iterable
	total = starlark.MakeInt(0)
	if err := starlark.UnpackArgs(b.Name(), args, named, "iterable", &items, "start?", &total); err != nil {
		return nil, err
	}
	for item := range starlark.Elements(items) {
		if total, err = starlark.Binary(syntax.PLUS, total, asNumber(item)); err != nil {
			return nil, err
		}
		thread.Steps++
	}
	return total, nil
}

// asNumber counts True as 1 and False as 0, as Python does.
func asNumber(v starlark.Value) starlark.Value {
	switch v {
	case starlark.True:
		return starlark.MakeInt(1)
	case starlark.False:
		return starlark.MakeInt(0)
	}
	return v
}

// selections is combinations or permutations, by the name under which it is called.
func selections(thread *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
	var iterable starlark.Iterable
	count, ordered := -1, b.Name() == "permutations"
	if err := starlark.UnpackArgs(b.Name(), args, named, "iterable", &iterable, "r?", &count); err != nil {
		return nil, err
	}
	items := slices.Collect(starlark.Elements(iterable))
	if ordered && len(args)+len(named) == 1 {
		count = len(items)
	}
	if count < 0 {
		return nil, fmt.Errorf("%s: say how many to choose, 0 or more", b.Name())
	}
	var all []starlark.Value
	work, taken := 0, make([]bool, len(items))
	var extend func(chosen starlark.Tuple, from int)
	extend = func(chosen starlark.Tuple, from int) {
		if len(chosen) == count {
			all, work = append(all, slices.Clone(chosen)), work+count
			return
		}
		for k := from; k < len(items) && work <= maxItems && count-len(chosen) <= len(items)-from; k++ {
			if work++; !ordered {
				extend(append(chosen, items[k]), k+1)
			} else if !taken[k] {
				taken[k] = true
				extend(append(chosen, items[k]), 0)
				taken[k] = false
			}
		}
	}
	if count <= len(items) {
		extend(nil, 0)
	}
	if thread.Steps += uint64(work); work > maxItems {
		return nil, fmt.Errorf("%s: so many ways to choose %d of %d are past the budget of steps", b.Name(), count, len(items))
	}
	return starlark.NewList(all), nil
}
