package polytope

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/connected-assignment/caa"
)

// maxDigits bounds each number, and the common denominator of all of them.
const maxDigits = 1000

// Parse reads an inequality such as "2 x[1,1..2] + x[2,3..3] <= 2".
//
// A variable is x[symbol,first..last], x[symbol,pattern] with the thesis's
// pattern number, or z[symbol,position]; x and z do not mix. Numbers are
// integers, decimals or fractions such as 2/3. Terms may repeat and stand on
// either side of <= or >=. Both sides are multiplied by the least number that
// clears the fractions. A mistake in the text is reported as a [*SyntaxError].
func Parse(s Space, text string) (Inequality, error) {
	if err := s.Check(); err != nil {
		return Inequality{}, err
	}
	p := parser{space: s, text: text, denominator: big.NewInt(1)}
	p.sum(1)
	atLeast := p.relation()
	p.sum(-1)
	if p.skipBlanks(); p.at < len(text) {
		p.fail(p.at, "expected +, - or the end of the inequality")
	}
	if p.err != nil {
		return Inequality{}, p.err
	}
	if p.coefficients == nil {
		p.coefficients = make([]*big.Rat, s.Dimension())
	}
	if !atLeast {
		return newRationalInequality(s, p.coordinates, p.coefficients, p.constant.Neg(&p.constant)), nil
	}
	for _, c := range p.coefficients {
		if c != nil {
			c.Neg(c)
		}
	}
	return newRationalInequality(s, p.coordinates, p.coefficients, &p.constant), nil
}

// A parser adds up left side minus right side. After its first error it sees
// only the end of the text, so its methods need not check for one.
type parser struct {
	space Space
	text  string
	at    int
	err   *SyntaxError

	coordinates  Coordinates
	coefficients []*big.Rat // nil until the first variable
	constant     big.Rat
	denominator  *big.Int // common to all numbers so far
}

func (p *parser) fail(at int, format string, args ...any) {
	if p.err == nil {
		p.err = &SyntaxError{p.text, at, fmt.Sprintf(format, args...)}
	}
	p.at = len(p.text)
}

// skipBlanks returns the place of the next token.
func (p *parser) skipBlanks() int {
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace))
	return p.at
}

// accept consumes the first of the tokens that comes next, if any does.
func (p *parser) accept(tokens ...string) bool {
	rest := p.text[p.skipBlanks():]
	for _, token := range tokens {
		if strings.HasPrefix(rest, token) {
			p.at += len(token)
			return true
		}
	}
	return false
}

func (p *parser) expect(token, purpose string) {
	if !p.accept(token) {
		p.fail(p.at, "expected %q %s", token, purpose)
	}
}

func (p *parser) relation() (atLeast bool) {
	switch at := p.skipBlanks(); {
	case p.accept("<=", "=<", "≤", "⩽"):
	case p.accept(">=", "=>", "≥", "⩾"):
		return true
	case p.accept("="):
		p.fail(at, "this is an equation: write <= or >=")
	case p.accept("<", ">"):
		p.fail(at, "an inequality cannot be strict: write <= or >=")
	default:
		p.fail(at, "expected +, -, <= or >=")
	}
	return false
}

// sign reads + or −, and returns 0 if neither comes next.
func (p *parser) sign() int64 {
	switch {
	case p.accept("+"):
		return 1
	case p.accept("-", "−", "–"):
		return -1
	}
	return 0
}

func (p *parser) sum(side int64) {
	for sign := int64(1); sign != 0; sign = p.sign() {
		if own := p.sign(); own != 0 { // as in "-x" at the start, and "+ -2 x"
			sign *= own
		}
		p.term(big.NewRat(sign*side, 1))
	}
}

func (p *parser) term(weight *big.Rat) {
	number := p.number()
	if number != nil {
		weight.Mul(weight, number)
	}
	product := number != nil && p.accept("*", "·")
	switch index, ok := p.variable(); {
	case p.err != nil:
	case ok && p.coefficients[index] == nil:
		p.coefficients[index] = weight
	case ok:
		p.coefficients[index].Add(p.coefficients[index], weight)
	case number != nil && !product:
		p.constant.Add(&p.constant, weight)
	case product:
		p.fail(p.at, "expected a variable, such as x[1,2..3] or z[1,2]")
	default:
		p.fail(p.at, "expected a number or a variable, such as x[1,2..3] or z[1,2]")
	}
}

func (p *parser) digits() string {
	start := p.at
	for p.at < len(p.text) && '0' <= p.text[p.at] && p.text[p.at] <= '9' {
		p.at++
	}
	if p.at-start > maxDigits {
		p.fail(start, "this number has more than %d digits", maxDigits)
		return ""
	}
	return p.text[start:p.at]
}

// decimal reads digits with or without a point, and returns nil if none come.
func (p *parser) decimal() *big.Rat {
	start := p.skipBlanks()
	whole, fraction := p.digits(), ""
	if strings.HasPrefix(p.text[p.at:], ".") {
		p.at++
		fraction = p.digits()
	}
	if p.err != nil {
		return nil
	}
	if whole+fraction == "" {
		p.at = start
		return nil
	}
	value, _ := new(big.Rat).SetString("0" + whole + "." + fraction + "0")
	return value
}

func (p *parser) number() *big.Rat {
	start := p.skipBlanks()
	value := p.decimal()
	if value == nil {
		return nil
	}
	if p.accept("/") {
		at := p.skipBlanks()
		divisor := p.decimal()
		if divisor == nil || divisor.Sign() == 0 {
			p.fail(at, "expected a denominator other than 0")
			return nil
		}
		value.Quo(value, divisor)
	}
	missing := new(big.Int).GCD(nil, nil, p.denominator, value.Denom())
	if p.denominator.Mul(p.denominator, missing.Quo(value.Denom(), missing)); p.denominator.BitLen() > 4*maxDigits {
		p.fail(start, "the common denominator has more than %d digits", maxDigits)
	}
	return value
}

// ordinal reads a number within 1..size, and returns it counted from 0.
func (p *parser) ordinal(what string, size int) int {
	at := p.skipBlanks()
	digits := p.digits()
	value, err := strconv.Atoi(digits)
	switch {
	case digits == "":
		p.fail(at, "expected the number of a %s", what)
	case err != nil || value < 1 || value > size:
		p.fail(at, "%s %s is outside 1..%d", what, digits, size)
	default:
		return value - 1
	}
	return 0
}

func (p *parser) variable() (index int, ok bool) {
	at, coordinates := p.skipBlanks(), X
	if p.accept("z", "Z") {
		coordinates = Z
	} else if !p.accept("x", "X") {
		return 0, false
	}
	if p.coefficients == nil {
		p.coordinates, p.coefficients = coordinates, make([]*big.Rat, coordinates.Dimension(p.space))
	} else if coordinates != p.coordinates {
		p.fail(at, "x and z variables cannot be mixed")
	}
	p.expect("[", "after the variable's letter")
	index = p.ordinal("symbol", p.space.M) * coordinates.Width(p.space)
	p.expect(",", "after the symbol")
	if coordinates == Z {
		index += p.ordinal("position", p.space.N)
	} else {
		index += p.pattern()
	}
	p.expect("]", "to close the variable")
	return index, true
}

// pattern reads an interval or a pattern's number.
func (p *parser) pattern() int {
	at := p.skipBlanks()
	p.digits()
	isInterval := p.accept("..")
	if p.err != nil {
		return 0
	}
	if p.at = at; !isInterval {
		return p.ordinal("pattern", p.space.Patterns())
	}
	var q caa.Interval
	q.First = p.ordinal("position", p.space.N)
	p.accept("..")
	if q.Last = p.ordinal("position", p.space.N); q.Last < q.First {
		p.fail(at, "the interval %v ends before it starts", q)
		return 0
	}
	return p.space.Pattern(q)
}
