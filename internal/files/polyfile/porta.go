package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }

func isDimensionLine(line string) bool {
	line = strings.TrimSpace(line)
	return len(line) > 3 && strings.EqualFold(line[:3], "DIM") && strings.HasPrefix(withoutBlanks(line[3:]), "=")
}

func readPorta(lines []string) (File, error) {
	var f File
	section, inequalities := "", false
	for k, line := range lines {
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimSpace(line); line == "" || f.Dimension == 0 && !isDimensionLine(line) {
			continue
		}
		var err error
		switch keyword := strings.ToUpper(strings.Fields(line)[0]); {
		case f.Dimension == 0:
			_, number, _ := strings.Cut(withoutBlanks(line), "=")
			if f.Dimension, err = strconv.Atoi(number); err != nil || f.Dimension < 1 || f.Dimension > maxDimension {
				return File{}, errorAt(k+1, "DIM must be from 1 to %d, not %.40q", maxDimension, number)
			}
		case keyword == "END":
			return f, nil
		case slices.Contains([]string{"CONV_SECTION", "CONE_SECTION", "INEQUALITIES_SECTION"}, keyword):
			section, inequalities = keyword, inequalities || keyword == "INEQUALITIES_SECTION"
			if f.Generators = f.Generators || keyword != "INEQUALITIES_SECTION"; f.Generators && inequalities {
				return File{}, errorAt(k+1, "a file holds either points or inequalities, not both")
			}
			err = f.readPortaLine(section, line[len(strings.Fields(line)[0]):], k+1)
		case slices.Contains([]string{"VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER", "COMMENT"}, keyword):
			section = keyword
		default:
			err = f.readPortaLine(section, line, k+1)
		}
		if err != nil {
			return File{}, err
		}
	}
	return File{}, errors.New("there is no END, so the file may be cut short")
}

func (f *File) readPortaLine(section, line string, number int) error {
	if line = strings.TrimSpace(line); line == "" {
		return nil
	}
	if label, rest, ok := strings.Cut(line, ")"); ok && strings.HasPrefix(label, "(") && strings.Trim(label[1:], " \t0123456789") == "" {
		line = rest
	}
	var entries []*big.Rat
	var equation bool
	var err error
	switch section {
	case "":
		err = fmt.Errorf("expected a section such as CONV_SECTION or INEQUALITIES_SECTION, not %.40q", line)
	case "CONV_SECTION":
		entries, err = parseGenerator(1, line, f.Dimension)
	case "CONE_SECTION":
		entries, err = parseGenerator(0, line, f.Dimension)
	case "INEQUALITIES_SECTION":
		entries, equation, err = parseRelation(withoutBlanks(line), f.Dimension)
	case "COMMENT":
		return nil
	default: // These sections steer PORTA's algorithms, and are no part of the polyhedron.
		if strings.Trim(line, " \t+-./0123456789") == "" {
			return nil
		}
		err = fmt.Errorf("expected the numbers of %s, or a new section, not %.40q", section, line)
	}
	if err != nil {
		return errorAt(number, "%v", err)
	}
	return f.add(number, entries, equation)
}

func parseGenerator(lead int64, line string, dimension int) ([]*big.Rat, error) {
	line = strings.NewReplacer(" /", "/", "/ ", "/", "- ", "-", "+ ", "+").Replace(strings.ReplaceAll(strings.Join(strings.Fields(line), " "), " / ", "/"))
	entries := []*big.Rat{big.NewRat(lead, 1)}
	for text := range strings.FieldsSeq(line) {
		entry, err := ParseNumber(text)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	if len(entries)-1 != dimension {
		return nil, fmt.Errorf("it has %d coordinates, but DIM = %d", len(entries)-1, dimension)
	}
	return entries, nil
}

// parseRelation reads a line without blanks, such as "4/15x2-x1>=-1".
func parseRelation(line string, dimension int) (entries []*big.Rat, equation bool, err error) {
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
	entries = slices.Repeat([]*big.Rat{new(big.Rat)}, dimension+1)
	if err := addTerms(entries, smaller, true); err != nil {
		return nil, false, err
	}
	return entries, equation, addTerms(entries, larger, false)
}

// addTerms adds one side of a relation to a row, or subtracts it.
func addTerms(entries []*big.Rat, side string, subtract bool) error {
	if side == "" {
		return errors.New("one side of the inequality is empty")
	}
	for side != "" {
		length := strings.IndexAny(side[1:]+"+", "+-") + 1
		number, variable, hasVariable := strings.Cut(strings.ToLower(side[:length]), "x")
		if hasVariable && (number == "" || number == "+" || number == "-") {
			number += "1"
		}
		value, err := ParseNumber(number)
		if err != nil {
			return err
		}
		place, err := strconv.Atoi(variable)
		if hasVariable && (err != nil || place < 1 || place >= len(entries)) {
			return fmt.Errorf("%.40q is not a variable from x1 to x%d", "x"+variable, len(entries)-1)
		}
		if subtract {
			value.Neg(value)
		}
		entries[place], side = value.Add(value, entries[place]), side[length:]
	}
	return nil
}
