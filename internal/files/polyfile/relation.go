package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// terms are the entries of a row by place, with the constant at 0.
type terms map[int]*big.Rat

func (t terms) row(dimension int) exact.Vector {
	entries := slices.Repeat([]*big.Rat{new(big.Rat)}, dimension+1)
	for place, value := range t {
		entries[place] = value
	}
	return exact.FromRats(entries)
}

// ParseRow reads one inequality or equation in PORTA's notation, such as "x1+2x2 <= 3".
func ParseRow(text string, dimension int) (Row, error) {
	r := portaReader{File: File{Dimension: dimension}}
	t, equation, err := r.parseRelation(portaText(text))
	if err != nil {
		return Row{}, err
	}
	return Row{Entries: t.row(dimension), Linear: equation}, nil
}

// ReadRows reads the rows of a file of cddlib, lrs, PORTA or PANDA, or else
// a list with one on each line as [ParseRow] takes it, where # starts a comment.
func ReadRows(text string, dimension int) ([]Row, error) {
	file, err := Read(text)
	if errors.Is(err, ErrFormat) {
		file, err = readList(text, dimension)
	}
	switch {
	case err != nil:
		return nil, err
	case file.Generators:
		return nil, errors.New("it holds points or rays (a V-representation), not inequalities")
	case file.Dimension != dimension:
		return nil, fmt.Errorf("it has %d variables, but the points have %d", file.Dimension, dimension)
	case len(file.Rows) == 0:
		return nil, errors.New("it lists no inequalities")
	}
	return file.Rows, nil
}

func readList(text string, dimension int) (File, error) {
	file := File{Dimension: dimension}
	for k, line := range splitLines(text) {
		if line, _, _ = strings.Cut(line, "#"); strings.TrimSpace(line) == "" {
			continue
		}
		row, err := ParseRow(line, dimension)
		if err != nil {
			return file, errorAt(k+1, "%v", err)
		} else if err := file.add(k+1, row.Entries, row.Linear); err != nil {
			return file, err
		}
	}
	return file, nil
}

// parseRelation reads a line such as "(7) 4/15x2 - x1 >= -1".
func (r *portaReader) parseRelation(line string) (t terms, equation bool, err error) {
	// What stands in brackets is no label if it is a factor or a sum.
	rest := withoutLabel(line)
	if label := withoutBlanks(strings.Trim(line[:len(line)-len(rest)], "()")); !strings.ContainsAny(label, "+-/.") || r.addTerms(terms{}, label, false) != nil {
		line = rest
	}
	line = withoutBlanks(line)
	from, to := strings.IndexAny(line, "<=>"), strings.LastIndexAny(line, "<=>")+1
	if from < 0 {
		return nil, false, fmt.Errorf("expected an inequality with <=, >= or ==, not %.40q", line)
	}
	smaller, larger := line[:from], line[to:]
	switch line[from:to] {
	case "<=", "=<":
	case ">=", "=>":
		smaller, larger = larger, smaller
	case "=", "==":
		equation = true
	default:
		return nil, false, fmt.Errorf("expected one of <=, >= and ==, not %.40q", line[from:to])
	}
	t = terms{}
	if err := r.addTerms(t, smaller, true); err != nil {
		return nil, false, err
	}
	return t, equation, r.addTerms(t, larger, false)
}

// addTerms adds one side of a relation to a row, or subtracts it.
func (r *portaReader) addTerms(t terms, side string, subtract bool) error {
	if side == "" {
		return errors.New("one side of the inequality is empty")
	}
	for side != "" {
		length := strings.IndexAny(side[1:], "+-") + 1
		if length == 0 {
			length = len(side)
		}
		value, place, err := r.parseTerm(side[:length])
		if err != nil {
			return err
		}
		if subtract {
			value.Neg(value)
		}
		if t[place] != nil {
			value.Add(value, t[place])
		}
		t[place], side = value, side[length:]
	}
	return nil
}

func (r *portaReader) parseTerm(term string) (value *big.Rat, place int, err error) {
	name := strings.TrimLeft(term, "+-./0123456789")
	number := term[:len(term)-len(name)]
	if place = r.variables[name]; place == 0 || place > r.Dimension {
		var index string
		var isVariable bool
		number, index, isVariable = strings.Cut(strings.ToLower(term), "x")
		if place, err = strconv.Atoi(index); isVariable && (err != nil || place < 1 || place > r.Dimension || r.variables != nil) {
			return nil, 0, fmt.Errorf("%.40q is not a variable from x1 to x%d, or a name that the file gives", "x"+index, r.Dimension)
		}
	}
	if number = strings.TrimSuffix(number, "*"); place > 0 && (number == "" || number == "+" || number == "-") {
		number += "1"
	}
	value, err = ParseNumber(number)
	return value, place, err
}
