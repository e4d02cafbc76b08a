package gainfile

import (
	"math"
	"strconv"

	"github.com/connected-assignment/caa/internal/text/words"
)

const (
	// roundedTotal takes the place of MaxTotal where digits are lost anyway. It
	// leaves floating-point solvers some digits to spare below one unit.
	roundedTotal = 1e12
	// noiseDigits is how many zeros every rounded gain must end in, for the digits
	// lost to count as the noise of writing a short decimal in binary.
	noiseDigits = 4
	// maxDecimals keeps one unit within the range of a float64.
	maxDecimals = 300
)

// numbers collects a matrix of decimals, row by row, to scale them to integers.
type numbers struct {
	digits    []int64 // each a uint64 until scaled in place
	exponents []int16
	decimals  int // as many as the longest needs
	truncated bool
}

func newNumbers(cells int) *numbers {
	return &numbers{digits: make([]int64, 0, cells), exponents: make([]int16, 0, cells)}
}

func (s *numbers) add(n number) {
	s.digits = append(s.digits, int64(n.digits))
	s.exponents = append(s.exponents, int16(n.exponent))
	s.decimals = max(s.decimals, -n.exponent)
	s.truncated = s.truncated || n.truncated
}

// matrix scales the numbers, exactly if they fit. It asks locate for the place
// of a gain that it refuses.
func (s *numbers) matrix(columns int, options Options, locate func(row, column int) place) (*Matrix, error) {
	m := &Matrix{Rows: len(s.digits) / columns, Columns: columns, Gains: s.digits, Decimals: s.decimalsThatFit(columns)}
	largest := make([]int64, columns)
	var total int64
	for i := range m.Rows {
		for j := range columns {
			k := i*columns + j
			gain := shift(uint64(s.digits[k]), int(s.exponents[k])+m.Decimals)
			if m.Gains[k] = gain; gain > largest[j] {
				total, largest[j] = total+gain-largest[j], gain
			}
			if total > MaxTotal {
				return nil, locate(i, j).errorf(
					"with this gain a sum can overflow the limit of %.0e; give the gains in a larger unit", float64(MaxTotal))
			}
		}
	}
	if m.Decimals < s.decimals || s.truncated {
		options.notef("the gains have too many digits to add exactly, so they are rounded to %s; "+
			"the largest possible error is %s in a gain and %s in a total",
			words.Count(m.Decimals, "decimal"), halfUnits(1, m.Decimals), halfUnits(columns, m.Decimals))
		decimals := m.Decimals
		m.dropZeroDecimals()
		m.Rounded = decimals-m.Decimals < noiseDigits
	}
	return m, nil
}

func (s *numbers) decimalsThatFit(columns int) int {
	if s.decimals == 0 {
		return 0
	}
	largest := make([]float64, columns)
	for start := 0; start < len(s.digits); start += columns {
		for j := range largest {
			largest[j] = max(largest[j], float64(uint64(s.digits[start+j]))*math.Pow10(int(s.exponents[start+j])))
		}
	}
	total := 0.0
	for _, gain := range largest {
		total += gain
	}
	margin := 1 + float64(columns+4)*0x1p-52 // for the rounding in total
	if !s.truncated && s.decimals <= maxDecimals && total*math.Pow10(s.decimals)*margin <= MaxTotal {
		return s.decimals
	}
	decimals := min(s.decimals, maxDecimals)
	for decimals > 0 && total*math.Pow10(decimals) > roundedTotal {
		decimals--
	}
	return decimals
}

// shift returns digits·10^by, rounded to the nearest, or some value above MaxTotal.
func shift(digits uint64, by int) int64 {
	switch {
	case by < -maxDigits:
		return 0
	case by < 0:
		tenths := digits / uint64(math.Pow10(-by-1))
		digits = (tenths + 5) / 10
	}
	for ; by > 0 && digits != 0 && digits <= MaxTotal; by-- {
		digits *= 10
	}
	return int64(min(digits, MaxTotal+1))
}

// halfUnits writes n halves of 10^-decimals.
func halfUnits(n, decimals int) string {
	return strconv.FormatFloat(float64(n)/2*math.Pow10(-decimals), 'g', 10, 64)
}

// dropZeroDecimals makes 0.1 of what NumPy writes as 1.000000000000000056e-01.
func (m *Matrix) dropZeroDecimals() {
	zeros := min(m.Decimals, maxDigits-1)
	unit := int64(math.Pow10(zeros))
	for _, gain := range m.Gains {
		for gain%unit != 0 {
			zeros, unit = zeros-1, unit/10
		}
		if zeros == 0 {
			return
		}
	}
	for k := range m.Gains {
		m.Gains[k] /= unit
	}
	m.Decimals -= zeros
}
