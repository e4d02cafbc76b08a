package polyfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A section is a part of a file of PORTA or PANDA.
type section int

const (
	noSection section = iota
	comment
	steering // numbers for PORTA's algorithms, which are no part of the polyhedron
	names
	maps
	reduced
	points // This and the following hold rows.
	rays
	inequalities
	equations
)

// heading returns the section that a line's first word opens, and whether the word is PORTA's.
func heading(line string) (s section, porta bool, rest string) {
	first := line[:strings.IndexAny(line+" ", " \t:")]
	rest = strings.TrimLeft(line[len(first):], " \t:")
	switch strings.ToUpper(first) {
	case "CONV_SECTION":
		return points, true, rest
	case "CONE_SECTION":
		return rays, true, rest
	case "INEQUALITIES_SECTION", "INEQUALITY_SECTION":
		return inequalities, true, rest
	case "VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER":
		return steering, true, rest
	case "COMMENT", "COMMENTS":
		return comment, true, rest
	case "REDUCED":
		if s, _, more := heading(rest[:min(len(rest), 20)]); s >= points && more == "" {
			return reduced, false, ""
		}
	}
	if rest == "" {
		s = map[string]section{
			"INDEX": names, "INDICES": names, "NAMES": names, "MAPS": maps,
			"VERTICES": points, "RAYS": rays, "INEQUALITIES": inequalities, "EQUATIONS": equations,
		}[strings.ToUpper(first)]
	}
	return s, false, ""
}

// portaText is a line without its comment.
func portaText(line string) string {
	line, _, _ = strings.Cut(line, "#")
	if line = strings.TrimSpace(line); line == "" || isComment(line) {
		return ""
	}
	return line
}

// dimensionText returns what follows "DIM =".
func dimensionText(line string) (string, bool) {
	if len(line) < 4 || !strings.EqualFold(line[:3], "DIM") {
		return "", false
	}
	rest, ok := strings.CutPrefix(strings.TrimSpace(line[3:]), "=")
	return strings.TrimSpace(rest), ok
}

// opensRows reports whether a line is just the heading of a section of rows.
func opensRows(line string) (opens, porta bool) {
	if line = portaText(line); line == "" || isNumeric(line[:1]) {
		return false, false
	}
	s, porta, rest := heading(line)
	return (s >= points || s == reduced) && rest == "", porta
}

type portaReader struct {
	File
	lines     []word // those that are not blank
	lastEnd   int    // the last of them that is just END
	section   section
	seen      map[section]bool
	variables map[string]int
	needsEnd  bool // PANDA's own headings need none
}

func readPorta(lines []string) (File, error) {
	r := portaReader{seen: map[section]bool{}}
	for k, line := range lines {
		if line = portaText(line); line != "" {
			if isEnd(line) {
				r.lastEnd = len(r.lines)
			}
			r.lines = append(r.lines, word{line, k + 1})
		}
	}
	start, err := r.readDimension()
	for k := start; k < len(r.lines) && err == nil; k++ {
		if !r.endsAt(k) {
			err = r.readLine(k)
		} else if r.section, r.needsEnd = noSection, false; !r.goesOnAfter(k) {
			break
		}
	}
	switch {
	case err != nil:
		return File{}, err
	case r.needsEnd:
		return File{}, errors.New("there is no END, so the file may be cut short")
	case r.Dimension == 0:
		return File{}, errors.New("it has neither DIM nor any row")
	}
	return r.File, nil
}

// readDimension finds DIM among any titles, and returns where the sections start. PANDA needs no DIM.
func (r *portaReader) readDimension() (start int, err error) {
	number := ""
	for k, line := range r.lines {
		if opens, porta := opensRows(line.text); opens && porta && start > 0 {
			break
		}
		if text, ok := dimensionText(line.text); ok && (start == 0 || isDigits(text)) {
			if number, start = text, k+1; isDigits(text) {
				break
			}
		} else if isEnd(line.text) && k == r.lastEnd {
			break
		}
	}
	if start == 0 {
		return 0, nil
	}
	digits, _, _ := strings.Cut(number, " ")
	if r.Dimension, err = strconv.Atoi(digits); err != nil || r.Dimension < 1 || r.Dimension > maxDimension {
		return 0, errorAt(r.lines[start-1].line, "DIM must be from 1 to %d, not %.40q", maxDimension, number)
	}
	return start, nil
}

// endsAt tells the keyword END from a sentence that starts with that word.
func (r *portaReader) endsAt(k int) bool {
	line := r.lines[k].text
	first := line[:strings.IndexAny(line+" ", " \t")]
	switch {
	case !isEnd(first):
		return false
	case r.section == comment:
		return line == "END" || first == line && k == r.lastEnd
	}
	return first == line || first == "END" || k > r.lastEnd
}

// goesOnAfter reports whether an END closes only its section, as it may in PANDA's files.
func (r *portaReader) goesOnAfter(k int) bool {
	for next, line := range r.lines[k+1:] {
		s, _, rest := heading(line.text)
		if next == 0 && s >= names && rest == "" && !r.seen[s] && r.fitsIn(s) || !r.holdsRows() {
			return true
		}
		if opens, porta := opensRows(line.text); opens && porta {
			r.note(laterRows, line.line, "this section stands after END, and is not read")
			break
		}
	}
	return false
}

func (r *portaReader) holdsRows() bool {
	return r.Generators || r.seen[inequalities] || r.seen[equations]
}

// fitsIn reports whether a section keeps the file to either generators or inequalities.
func (r *portaReader) fitsIn(s section) bool {
	return s < points || !r.holdsRows() || r.Generators == (s <= rays)
}

// headingAt returns the section that line k opens, if it is not prose that starts with a keyword.
func (r *portaReader) headingAt(k int) (s section, porta bool, row string) {
	line := r.lines[k].text
	s, porta, rest := heading(line)
	shouted := line[:min(len(line), 3)] == strings.ToUpper(line[:min(len(line), 3)])
	rowFollows := func() bool { return k+1 < len(r.lines) && r.looksLikeRow(r.lines[k+1].text) }
	switch {
	case s == noSection || r.section == comment && !porta && (!shouted || s != names):
		return noSection, false, ""
	case s == comment:
		return s, true, ""
	case rest == "" && (shouted || r.section != comment || rowFollows()), r.looksLikeRow(rest):
		return s, porta, rest
	case s >= points && (rowFollows() || shouted && r.section != comment):
		return s, porta, ""
	}
	return noSection, false, ""
}

func (r *portaReader) looksLikeRow(line string) bool {
	if words := coordinates(line); len(words) > 0 && leadingNumbers(words) == len(words) {
		return r.Dimension == 0 || len(words) == r.Dimension
	}
	_, _, err := r.parseRelation(line)
	return err == nil
}

func (r *portaReader) readLine(k int) error {
	line, number := r.lines[k].text, r.lines[k].line
	if s, porta, row := r.headingAt(k); s == reduced {
		return errorAt(number, "PANDA's reduced input is not handled: list every row")
	} else if s != noSection {
		if !r.fitsIn(s) {
			return errorAt(number, "a file holds either points or inequalities, not both")
		}
		r.section, r.seen[s], r.Generators = s, true, r.Generators || s == points || s == rays
		if r.needsEnd = r.needsEnd || porta; row == "" {
			return nil
		}
		line = row
	}
	switch r.section {
	case noSection:
		if r.looksLikeRow(line) {
			return errorAt(number, "expected a section such as CONV_SECTION or INEQUALITIES_SECTION, not %.40q", line)
		}
	case comment:
		if r.holdsRows() && r.looksLikeRow(line) {
			r.note(commentedRow, number, "this looks like a row, but stands in a COMMENT and is not read")
		}
	case steering:
		if strings.Trim(withoutLabel(line), " \t+-./0123456789") != "" {
			return errorAt(number, "expected the numbers of VALID, the bounds or ELIMINATION_ORDER, or a new section, not %.40q", line)
		}
	case names:
		return r.readNames(line, number)
	case points, rays:
		return r.readGenerator(line, number)
	case inequalities, equations:
		return r.readRelation(line, number)
	}
	return nil
}

func (r *portaReader) readNames(line string, number int) error {
	if r.variables == nil {
		r.variables = map[string]int{}
	}
	for name := range strings.FieldsSeq(line) {
		if r.variables[name] > 0 {
			return errorAt(number, "the name %.40q is given twice", name)
		}
		r.variables[name] = len(r.variables) + 1
	}
	return nil
}

// coordinates returns the words of a row of numbers. Blanks may stand within a number.
func coordinates(line string) []string {
	words := strings.Fields(withoutLabel(line))
	if leadingNumbers(words) == len(words) && !slices.ContainsFunc(words, func(text string) bool { return text[len(text)-1] == '/' }) {
		return words
	}
	line = strings.ReplaceAll(strings.Join(words, " "), " / ", "/")
	for _, spaced := range []string{" /", "/ ", "- ", "+ "} {
		line = strings.ReplaceAll(line, spaced, strings.TrimSpace(spaced))
	}
	return strings.Fields(line)
}

func (r *portaReader) readGenerator(line string, number int) error {
	words := coordinates(line)
	count := leadingNumbers(words)
	if r.Dimension == 0 && count <= maxDimension {
		r.Dimension = count
	}
	if count < len(words) && (count == 0 || count != r.Dimension || !isRemark(words[count])) {
		return errorAt(number, "%.40q is not a number; a comment starts with #", words[count])
	} else if count != r.Dimension || count == 0 {
		return errorAt(number, "it has %d coordinates, but DIM = %d", count, r.Dimension)
	}
	lead := "1"
	if r.section == rays {
		lead = "0"
	}
	return r.addNumbers(number, append([]string{lead}, words[:count]...))
}

// readRelation reads an inequality in variables, or PANDA's row of numbers (a, c) for a·x + c ≤ 0.
func (r *portaReader) readRelation(line string, number int) error {
	words := coordinates(line)
	bare := len(words) > 1 && leadingNumbers(words) == len(words)
	if r.Dimension == 0 {
		if r.Dimension = len(r.variables); bare {
			r.Dimension = len(words) - 1
		}
		if r.Dimension == 0 || r.Dimension > maxDimension {
			return errorAt(number, "the dimension is not known: start the file with a line such as DIM = 3")
		}
	}
	if bare && len(words) == r.Dimension+1 {
		if err := r.addNumbers(number, slices.Concat(words[r.Dimension:], words[:r.Dimension])); err != nil {
			return err
		}
		row := &r.Rows[len(r.Rows)-1]
		row.Entries, row.Linear = row.Entries.Neg(), r.section == equations
		return nil
	}
	terms, equation, err := r.parseRelation(line)
	if err != nil {
		return fmt.Errorf("line %d: %w", number, err)
	}
	return r.add(number, terms.row(r.Dimension), equation)
}
