package decimal

import (
	"math"
	"strconv"
)

// MaxTotal bounds every sum of scaled numbers.
const MaxTotal = 1_000_000_000_000_000

const (
	// roundedTotal takes the place of MaxTotal where digits are lost anyway. It
	// leaves floating-point solvers some digits to spare below one unit.
	roundedTotal = 1e12
	// plainDigits is the most that a number may keep at floatDigits, for the
	// rest to count as the noise of arithmetic, as in 0.30000000000000004.
	plainDigits = 12
	// maxDecimals keeps one unit within the range of a float64.
	maxDecimals = 300
)

var powers = [maxDigits + 1]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// A List collects numbers, to scale them all by one power of ten.
type List struct {
	digits []int64 // each a uint64 until scaled in place
	// Most lists have only integers. Until another number comes, forms is nil,
	// digits has their values, and largest the size of the largest.
	forms   []form
	largest int64
}

// NewList returns an empty list with room for so many numbers.
func NewList(room int) *List { return &List{digits: make([]int64, 0, room)} }

// Add appends a number.
func (l *List) Add(n Number) {
	if l.forms == nil {
		if value, whole := n.Int(); whole && !n.truncated {
			l.AddInt(value)
			return
		}
		l.addForms()
	}
	l.digits = append(l.digits, int64(n.digits))
	l.forms = append(l.forms, n.form)
}

// AddInt appends an integer.
func (l *List) AddInt(value int64) {
	if l.forms != nil {
		l.forms, value = append(l.forms, form{negative: value < 0}), max(value, -value)
	}
	l.digits = append(l.digits, value)
	l.largest = max(l.largest, value, -value)
}

func (l *List) addForms() {
	l.forms = make([]form, len(l.digits), cap(l.digits))
	for k, value := range l.digits {
		l.digits[k], l.forms[k].negative = max(value, -value), value < 0
	}
}

// Stretch returns an empty list that fills some of this one's room, until it is joined.
func (l *List) Stretch(from, to int) *List { return &List{digits: l.digits[from:from:to]} }

// Join appends another list, and uses that up.
func (l *List) Join(other *List) {
	if l.forms == nil && other.forms != nil {
		l.addForms()
	} else if l.forms != nil && other.forms == nil {
		other.addForms()
	}
	l.digits, l.forms, l.largest = append(l.digits, other.digits...), append(l.forms, other.forms...), max(l.largest, other.largest)
}

// Len returns how many numbers there are.
func (l *List) Len() int { return len(l.digits) }

// Room returns how many numbers fit before the list must grow.
func (l *List) Room() int { return cap(l.digits) }

// At returns the number with an index.
func (l *List) At(k int) Number {
	if value := l.digits[k]; l.forms == nil {
		return Number{uint64(max(value, -value)), form{negative: value < 0}}
	}
	return Number{uint64(l.digits[k]), l.forms[k]}
}

// Keep removes the numbers for whose indices keep is false.
func (l *List) Keep(keep func(k int) bool) {
	kept := &List{digits: l.digits[:0], forms: l.forms[:0]}
	for k := range l.digits {
		if keep(k) {
			kept.Add(l.At(k))
		}
	}
	*l = *kept
}

// Groups say which numbers can be added up: at most one of each group.
type Groups struct {
	Count int
	Of    func(k int) int
}

// Scaled numbers are the written ones times 10^Decimals.
type Scaled struct {
	Values   []int64
	Decimals int
	// Dropped has what rounding took from each value, and is nil if all are exact.
	Dropped []Remainder
	// RoundedTo is the decimal at which they were rounded. Decimals is less if all then ended in 0.
	RoundedTo int
}

// Scale uses the list up. It is exact if no sum then passes [MaxTotal], and rounds
// otherwise. If even integers are too large, it returns nil and the index at which they become so.
func (l *List) Scale(groups Groups) (scaled *Scaled, tooLarge int) {
	if l.forms == nil {
		if l.largest <= MaxTotal/int64(groups.Count) {
			return &Scaled{Values: l.digits}, 0
		}
		l.addForms()
	}
	needed, plain, truncated := l.decimals()
	s := &Scaled{Values: l.digits, Decimals: needed}
	if truncated || needed > maxDecimals || l.overflow(needed, groups) >= 0 {
		s.RoundedTo = l.roundedDecimals(needed, groups)
		if plain > s.RoundedTo && plain <= maxDecimals && l.overflow(plain, groups) < 0 {
			s.RoundedTo = plain
		} else if k := l.overflow(s.RoundedTo, groups); k >= 0 {
			return nil, k
		}
		s.Decimals, s.Dropped = l.withoutZeros(s.RoundedTo), make([]Remainder, l.Len())
		for k := range s.Dropped {
			s.Dropped[k] = l.At(k).remainder(s.Decimals)
		}
	}
	for k := range s.Values {
		s.Values[k] = l.At(k).scaled(s.Decimals)
	}
	return s, 0
}

// decimals returns how many the numbers need, with and without their noise.
func (l *List) decimals() (needed, plain int, truncated bool) {
	for k := range l.digits {
		n := l.At(k)
		needed, truncated = max(needed, -int(n.exponent)), truncated || n.truncated
		if n.digits >= powers[floatDigits] && n.shortened().digits < powers[plainDigits] {
			n = n.shortened()
		}
		plain = max(plain, -int(n.exponent))
	}
	return needed, plain, truncated
}

// overflow returns the index of the first number with which a sum can pass MaxTotal, or -1.
func (l *List) overflow(decimals int, groups Groups) int {
	largest, total := make([]int64, groups.Count), int64(0)
	for k := range l.digits {
		size, group := shift(uint64(l.digits[k]), int(l.forms[k].exponent)+decimals), groups.Of(k)
		if size > largest[group] {
			if total, largest[group] = total+size-largest[group], size; total > MaxTotal {
				return k
			}
		}
	}
	return -1
}

func (l *List) roundedDecimals(needed int, groups Groups) int {
	largest := make([]float64, groups.Count)
	for k := range l.digits {
		group := groups.Of(k)
		largest[group] = max(largest[group], math.Abs(l.At(k).Float()))
	}
	total := 0.0
	for _, size := range largest {
		total += size
	}
	decimals := min(needed, maxDecimals)
	for decimals > 0 && total*math.Pow10(decimals) > roundedTotal {
		decimals--
	}
	return decimals
}

// withoutZeros returns the decimals that are left if those go which are 0 in every rounded number.
func (l *List) withoutZeros(decimals int) int {
	zeros := min(decimals, maxDigits-1)
	for k := 0; k < l.Len() && zeros > 0; k++ {
		for value := l.At(k).scaled(decimals); value%int64(powers[zeros]) != 0; {
			zeros--
		}
	}
	return decimals - zeros
}

func (n Number) scaled(decimals int) int64 {
	size := shift(n.digits, int(n.exponent)+decimals)
	if n.negative {
		return -size
	}
	return size
}

// shift returns digits·10^by, rounded to the nearest, or MaxTotal+1 if that is less.
func shift(digits uint64, by int) int64 {
	switch {
	case by < -maxDigits:
		return 0
	case by < 0:
		digits = (digits/powers[-by-1] + 5) / 10
	}
	for ; by > 0 && digits != 0 && digits <= MaxTotal; by-- {
		digits *= 10
	}
	return int64(min(digits, MaxTotal+1))
}

// LargestError writes by how much rounding may have changed a sum of so many numbers.
func (s *Scaled) LargestError(terms int) string {
	return strconv.FormatFloat(float64(terms)/2*math.Pow10(-s.RoundedTo), 'g', 10, 64)
}
