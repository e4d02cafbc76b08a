package family

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// maxListDimension bounds the variables of the space of a list.
const maxListDimension = 10_000

// readList reads an inequality from each line, where # starts a comment. A comment
// such as "# M = 4, N = 4", which caa hull writes, gives the size of the lines after it.
// The comment "# no teams" sets [separation.List.NoTeams].
func readList(ctx context.Context, path, text string) (*separation.List, error) {
	if err := checkName(path); err != nil {
		return nil, err
	}
	list, count := new(separation.List), 0
	var stated polytope.Space
	for k, line := range strings.Split(text, "\n") {
		line, comment, _ := strings.Cut(line, "#")
		if strings.TrimSpace(line) == "" {
			list.NoTeams = list.NoTeams || strings.EqualFold(strings.TrimSpace(comment), "no teams")
			var size polytope.Space
			if _, err := fmt.Sscanf(strings.ReplaceAll(comment, " ", ""), "M=%d,N=%d", &size.M, &size.N); err == nil {
				stated = size
			}
			continue
		}
		space, c, err := parseLine(stated, line)
		if c.Name, c.Line = NameOf(path), k+1; err == nil {
			err = list.Add(ctx, space, c)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			return nil, &Error{path, k + 1, err}
		}
		count++
	}
	if count == 0 {
		return nil, &Error{Path: path, Err: errors.New("it lists no inequalities")}
	}
	return list, nil
}

func parseLine(space polytope.Space, line string) (_ polytope.Space, c cuts.Written, err error) {
	if space == (polytope.Space{}) {
		if space, err = leastSpace(line); err != nil {
			return space, c, err
		}
	}
	if space.Check() != nil || space.Dimension() > maxListDimension {
		return space, c, fmt.Errorf("an inequality of a list has from 1 to %d variables, and here M = %d, N = %d", maxListDimension, space.M, space.N)
	}
	q, err := polytope.Parse(space, line)
	if err != nil {
		return space, c, err
	}
	c, err = writeOut(q)
	return space, c, err
}

// leastSpace returns the smallest space that has all the variables of an inequality.
func leastSpace(line string) (polytope.Space, error) {
	space := polytope.Space{M: 1, N: 1}
	for rest, ok := line, true; ok; {
		var before, indices string
		before, rest, ok = strings.Cut(rest, "[")
		indices, rest, _ = strings.Cut(rest, "]")
		symbol, place, _ := strings.Cut(indices, ",")
		_, last, isInterval := strings.Cut(place, "..")
		if !isInterval {
			last = place
		}
		i, _ := strconv.Atoi(strings.TrimSpace(symbol)) // Parse explains what is no number.
		j, err := strconv.Atoi(strings.TrimSpace(last))
		if err == nil && !isInterval && strings.HasSuffix(strings.ToLower(strings.TrimSpace(before)), "x") {
			return space, errors.New(`the number of a pattern depends on N: write x[symbol,first..last], or put a line such as "# M = 3, N = 4" above`)
		}
		space.M, space.N = max(space.M, i), max(space.N, j)
	}
	return space, nil
}

func writeOut(q polytope.Inequality) (cuts.Written, error) {
	coefficients, rightSide, ok := q.InX().Primitive().Int64s()
	if !ok {
		return cuts.Written{}, fmt.Errorf("its numbers, made whole, are past the limit of %d", cuts.MaxCoefficient)
	}
	return cuts.Write(q.Space(), rightSide, func(v polytope.Variable) (int64, error) { return coefficients[q.Space().Index(v)], nil }, nil)
}
