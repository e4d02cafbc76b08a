package graphfile

import (
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// isNewick reports whether the text starts with a parenthesis, and is not an edge "(u, v)" on each line.
func isNewick(text string) bool {
	t := tree{text: text}
	if t.skipBlanks() != nil || !t.sees('(') {
		return false
	}
	first, rest, _ := strings.Cut(text[t.at:], "\n")
	return strings.Contains(text, ";") || strings.Count(first, "(") > 1 || !strings.HasPrefix(strings.TrimSpace(rest), "(") || !strings.Contains(first, ")")
}

// A tree is Newick being read. Its vertices are numbered in the order in which
// they end, so each comes after its children, and the root is last.
type tree struct {
	Graph
	text    string
	at      int
	support []int // inner vertices whose label is a bare number
}

// readNewick keeps its own stack, since a tree may be as deep as it is large.
func readNewick(text string, options sheet.Options) (*Graph, error) {
	t := &tree{text: text}
	var open []int    // for each parenthesis, how many vertices were waiting before it
	var waiting []int // the vertices whose parent has not ended
	for done := false; !done; {
		for t.take('(') {
			if open = append(open, len(waiting)); len(open) > MaxVertices {
				return nil, tooMany("vertices", MaxVertices, t.place().Line)
			}
		}
		for children := []int(nil); ; {
			if err := t.vertex(children); err != nil {
				return nil, err
			}
			waiting = append(waiting, t.Vertices-1)
			if done = len(open) == 0; done || t.take(',') {
				break
			}
			if !t.take(')') {
				return nil, t.unexpected(`"," or ")"`)
			}
			start := open[len(open)-1]
			children, waiting, open = waiting[start:], waiting[:start], open[:len(open)-1]
		}
	}
	if !t.take(';') && t.at < len(text) {
		return nil, t.unexpected(`";"`)
	}
	if err := t.skipBlanks(); err != nil {
		return nil, err
	} else if t.at < len(text) {
		return nil, t.place().Errorf("more follows the tree; a file holds one")
	}
	t.dropSupport(options)
	return &t.Graph, nil
}

// vertex reads a label and a length, either of which may be missing.
func (t *tree) vertex(children []int) error {
	if t.Vertices == MaxVertices {
		return tooMany("vertices", MaxVertices, t.place().Line)
	}
	name, quoted, err := t.label()
	if err != nil {
		return err
	}
	if !quoted && strings.Contains(name, "#H") {
		return t.place().Errorf("%s is a hybrid of extended Newick; give a network as an edge list", sheet.Quote(name))
	}
	if children != nil && isSupport(name) {
		t.support = append(t.support, t.Vertices)
	}
	for _, child := range children {
		t.Edges = append(t.Edges, [2]int{child, t.Vertices})
	}
	t.Vertices, t.Names = t.Vertices+1, append(t.Names, strings.Clone(name))
	for t.take(':') {
		start := t.at
		length, _, err := t.label()
		if err != nil {
			return err
		}
		length, _, _ = strings.Cut(length, "{") // pplacer numbers the branches
		if length = strings.TrimSpace(length); !decimal.IsNumber(length) && !sheet.IsMissing(length) {
			t.at = start
			return t.place().Errorf("%s is not the length of a branch; a name with a colon needs single quotation marks", sheet.Quote(length))
		}
	}
	return t.skipBlanks()
}

func (t *tree) label() (name string, quoted bool, err error) {
	if err := t.skipBlanks(); err != nil {
		return "", false, err
	}
	if !t.sees('\'') && !t.sees('"') {
		start := t.at
		for t.at < len(t.text) && strings.IndexByte("(),:;[\n", t.text[t.at]) < 0 {
			t.at++
		}
		return strings.TrimSpace(t.text[start:t.at]), false, nil
	}
	mark := t.text[t.at : t.at+1]
	for end := t.at + 1; ; end++ {
		next := strings.Index(t.text[end:], mark)
		if next < 0 {
			return "", false, t.place().Errorf("the quotation mark is never closed")
		}
		if end += next + 1; !strings.HasPrefix(t.text[end:], mark) {
			name, t.at = t.text[t.at+1:end-1], end
			return strings.TrimSpace(strings.ReplaceAll(name, mark+mark, mark)), true, nil
		}
	}
}

// isSupport knows 95, 0.98, and IQ-TREE's 80.5/95.
func isSupport(label string) bool {
	return !slices.ContainsFunc(strings.Split(label, "/"), func(part string) bool { return !decimal.IsNumber(part) })
}

// dropSupport takes numbers on inner vertices for support values, unless they number the whole tree.
func (t *tree) dropSupport(options sheet.Options) {
	if len(t.support) == 0 || sheet.AreIntegers(t.Names) && sheet.Distinct(t.Names) {
		return
	}
	options.Notef("numbers on inner vertices, such as %s, are read as support values and not as names", t.Names[t.support[0]])
	for _, v := range t.support {
		t.Names[v] = ""
	}
}

// skipBlanks skips comments in square brackets too.
func (t *tree) skipBlanks() error {
	for t.at < len(t.text) && (t.text[t.at] <= ' ' || t.sees('[')) {
		end := t.at
		for depth := 0; depth > 0 || end == t.at; end++ {
			switch {
			case end == len(t.text):
				return t.place().Errorf("the comment is never closed")
			case t.text[end] == '[':
				depth++
			case t.text[end] == ']':
				depth--
			}
		}
		t.at = end
	}
	return nil
}

func (t *tree) sees(c byte) bool { return t.at < len(t.text) && t.text[t.at] == c }

func (t *tree) take(c byte) bool {
	if t.skipBlanks() != nil || !t.sees(c) {
		return false
	}
	t.at++
	return true
}

func (t *tree) place() sheet.Place { return sheet.PlaceOf(t.text, t.at) }

func (t *tree) unexpected(expected string) error {
	if t.at == len(t.text) {
		return t.place().Errorf("the tree ends early: expected %s", expected)
	}
	found, _, _ := strings.Cut(t.text[t.at:], "\n")
	return t.place().Errorf("expected %s, but found %s", expected, sheet.Quote(found))
}
