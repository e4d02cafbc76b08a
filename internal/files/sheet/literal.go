package sheet

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// A parser reads a literal: JSON, or the lists that Python, NumPy, R and MATLAB
// write with brackets. It builds no tree, so a large matrix costs no more than its text.
type parser struct {
	text  string
	at    int
	depth int
}

// A kind is one of a value.
type kind int

const (
	scalar kind = iota
	list
	object
)

// call returns the name of the function that is called here, and the offset of its arguments.
func (p *parser) call() (name string, inside int) {
	end := p.at
	for end < len(p.text) && (isLetter(p.text[end]) || end > p.at && (p.text[end]-'0' <= 9 || p.text[end] == '.' || p.text[end] == '_')) {
		end++
	}
	if end == p.at || end == len(p.text) || p.text[end] != '(' {
		return "", p.at
	}
	name = p.text[p.at:end]
	return name[strings.LastIndexByte(name, '.')+1:], end + 1
}

func makesList(function string) bool {
	return function == "c" || function == "list" || function == "rbind"
}

// wraps reports whether a function leaves the cells of its first argument as they are.
func wraps(function string) bool {
	return slices.Contains([]string{"array", "asarray", "Array", "matrix", "tensor", "factor", "structure", "Index", "Series", "Categorical", "float", "int", "uint", "str"},
		strings.TrimRight(function, "0123456789_"))
}

// kind looks at the next value, through the functions around it.
func (p parser) kind() kind {
	for p.skipBlanks(); p.at < len(p.text); p.skipBlanks() {
		switch p.text[p.at] {
		case '[', '(':
			return list
		case '{':
			return object
		}
		name, inside := p.call()
		if makesList(name) {
			return list
		} else if name == "" || !wraps(name) {
			break
		}
		p.at = inside
	}
	return scalar
}

// unwrap calls read inside any functions, and returns their other arguments.
// Those without a name are under "1", "2" and so on.
func (p *parser) unwrap(read func() error) (arguments map[string]string, err error) {
	const deepest = 1000
	p.skipBlanks()
	if p.depth++; p.depth > deepest {
		return nil, p.errorf("the brackets are nested too deeply")
	}
	defer func() { p.depth-- }()
	name, inside := p.call()
	if name == "" || !wraps(name) {
		return nil, read()
	}
	p.at = inside
	if _, err := p.unwrap(read); err != nil {
		return nil, err
	}
	arguments = map[string]string{"function": name}
	for k := byte('1'); p.take(','); k++ {
		start := p.at
		for open := 0; p.at < len(p.text) && (open > 0 || p.text[p.at] != ',' && p.text[p.at] != ')'); p.at++ {
			switch p.text[p.at] {
			case '(':
				open++
			case ')':
				open--
			}
		}
		key, value, named := strings.Cut(p.text[start:p.at], "=")
		if !named {
			key, value = string(k), key
		}
		arguments[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	if !p.take(')') {
		return nil, p.unexpected(`")"`)
	}
	return arguments, nil
}

// list calls item before each item, which it must read. It tells item whether a
// new row starts there, as in MATLAB after a semicolon or a line break.
func (p *parser) list(expected string, item func(newRow bool) error) error {
	_, err := p.unwrap(func() error {
		closer := byte(')')
		if name, inside := p.call(); makesList(name) {
			p.at = inside
		} else if p.take('[') {
			closer = ']'
		} else if !p.take('(') {
			return p.unexpected(expected)
		}
		var between byte // a comma or a blank, whichever came first
		for newRow := false; !p.take(closer); {
			if err := item(newRow); err != nil {
				return err
			}
			newLine := p.skipBlanks()
			switch newRow = false; {
			case p.at == len(p.text):
				return p.unexpected(`"," or "` + string(closer) + `"`)
			case p.text[p.at] == closer:
			case p.take(';'):
				newRow = true
			case p.text[p.at] == ',' && between != ' ':
				p.at, between = p.at+1, ','
			case newLine:
				newRow = closer == ']'
			case between != ',' && p.text[p.at] != ',':
				between = ' '
			default:
				return p.unexpected("commas between all items, or between none")
			}
		}
		return nil
	})
	return err
}

// object calls value before each value, which it must read.
func (p *parser) object(value func(key token) error) error {
	_, err := p.unwrap(func() error {
		if !p.take('{') {
			return p.unexpected("an object")
		}
		for !p.take('}') {
			key, err := p.scalar("a key")
			if err != nil {
				return err
			}
			if !p.take(':') {
				return p.unexpected(`":"`)
			}
			if err := value(key); err != nil {
				return err
			}
			if !p.take(',') && !p.sees('}') {
				return p.unexpected(`"," or "}"`)
			}
		}
		return nil
	})
	return err
}

// skip reads any value.
func (p *parser) skip() error {
	switch p.kind() {
	case list:
		return p.list("a list", func(bool) error { return p.skip() })
	case object:
		return p.object(func(token) error { return p.skip() })
	}
	_, err := p.scalar("a value")
	return err
}

func (p *parser) scalar(expected string) (t token, err error) {
	p.skipBlanks()
	if name, _ := p.call(); name != "" && wraps(name) {
		var inner token
		_, err = p.unwrap(func() (err error) {
			inner, err = p.scalar(expected)
			return err
		})
		return inner, err
	}
	if p.sees('"') || p.sees('\'') {
		return p.quoted()
	}
	end := p.at
	for end < len(p.text) && !endsScalar(p.text[end]) {
		end++
	}
	t = token{p.text[p.at:end], p.at}
	switch {
	case t.text == "" || end < len(p.text) && p.text[end] == '(':
		return t, p.unexpected(expected)
	case IsEllipsis(t.text):
		return t, p.errorf(LeftOut)
	case t.text[len(t.text)-1] == 'L' && decimal.IsDigits(t.text[:len(t.text)-1]): // R's integers
		t.text = t.text[:len(t.text)-1]
	}
	p.at = end
	return t, nil
}

func endsScalar(c byte) bool {
	switch c {
	case ',', ';', ':', '=', '[', ']', '(', ')', '{', '}':
		return true
	}
	return c <= ' '
}

func (p *parser) quoted() (token, error) {
	start, end := p.at, p.at+1
	for ; end < len(p.text) && p.text[end] != p.text[start] && p.text[end] != '\n'; end++ {
		if p.text[end] == '\\' {
			end++
		}
	}
	if end >= len(p.text) || p.text[end] == '\n' {
		return token{}, p.errorf("the quotation mark is never closed")
	}
	p.at = end + 1
	inside := p.text[start+1 : end]
	if strings.Contains(inside, `\`) {
		var decoded string // an escape that JSON lacks stays as it is
		if json.Unmarshal([]byte(`"`+strings.ReplaceAll(inside, `\'`, `'`)+`"`), &decoded) == nil || json.Unmarshal([]byte(`"`+inside+`"`), &decoded) == nil {
			return token{decoded, start}, nil
		}
	}
	return token{inside, start}, nil
}

// skipBlanks skips comments too, and reports whether a line ended.
func (p *parser) skipBlanks() (newLine bool) {
	for p.at < len(p.text) {
		switch c, rest := p.text[p.at], p.text[p.at:]; {
		case c <= ' ':
			p.at, newLine = p.at+1, newLine || c == '\n'
		case c >= '0' && c != '`':
			return newLine
		case c == '%' || strings.HasPrefix(rest, "# ") || strings.HasPrefix(rest, "// ") || strings.HasPrefix(rest, "```"):
			line, _, _ := strings.Cut(rest, "\n")
			p.at += len(line)
		default:
			return newLine
		}
	}
	return newLine
}

func (p *parser) sees(c byte) bool {
	p.skipBlanks()
	return p.at < len(p.text) && p.text[p.at] == c
}

func (p *parser) take(c byte) bool {
	if !p.sees(c) {
		return false
	}
	p.at++
	return true
}

func (p *parser) atEnd() bool {
	p.skipBlanks()
	return p.at == len(p.text)
}

func (p *parser) errorf(format string, args ...any) error {
	return PlaceOf(p.text, p.at).Errorf(format, args...)
}

func (p *parser) unexpected(expected string) error {
	if p.atEnd() {
		return p.errorf("the text ends early: expected %s", expected)
	}
	found, _, _ := strings.Cut(p.text[p.at:], "\n")
	return p.errorf("expected %s, but found %s", expected, Quote(found))
}
