package caa

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/gainfile"
)

// Limits on an instance.
const (
	// MaxCells is the largest number of gains, M·N.
	MaxCells = gainfile.MaxCells // 25,000,000
	// MaxTotal bounds the sum of each position's largest gain, and so the value
	// of every assignment. Below it a value is exact as a float64, and bounds
	// have room for fractional multipliers in an int64.
	MaxTotal = gainfile.MaxTotal // 10^15
)

// An Instance is a matrix of non-negative integer gains, with a row for each
// symbol and a column for each position, or a table of what each symbol gains on
// each interval (see [NewTable]). It never changes once made.
type Instance struct {
	symbols, positions int
	gains              []int64 // row by row
	decimals           int
	rounded            bool
	dropped            []decimal.Remainder // by rounding, from each gain
	symbolNames        []string            // nil if the symbols have none
	positionNames      []string            // nil if the positions have none
	table              *table              // nil for a matrix
	lengths            []bool              // by length, whether it is allowed; nil if all are
	placeAll           bool
	graph              *Graph // nil for an array
	shape              Shape
}

// NewInstance returns the instance with a copy of the given rows of gains.
func NewInstance(rows [][]int64) (*Instance, error) {
	if len(rows) == 0 || len(rows[0]) == 0 {
		return nil, errors.New("an instance needs at least one symbol and one position")
	}
	m, n := len(rows), len(rows[0])
	if n > MaxCells/m {
		return nil, fmt.Errorf("%d × %d gains are more than the limit of %d", m, n, MaxCells)
	}
	in := &Instance{symbols: m, positions: n, gains: make([]int64, 0, m*n)}
	for i, row := range rows {
		if len(row) != n {
			return nil, fmt.Errorf("symbol %d has %d gains, but symbol 1 has %d", i+1, len(row), n)
		}
		in.gains = append(in.gains, row...)
	}
	if err := in.checkGains(); err != nil {
		return nil, err
	}
	return in, nil
}

func (in *Instance) checkGains() error {
	largest := make([]int64, in.positions)
	var total int64
	for i := range in.symbols {
		for j, gain := range in.Row(i) {
			if gain < 0 {
				return fmt.Errorf("symbol %d, position %d: the gain %d is negative", i+1, j+1, gain)
			}
			if rise := gain - largest[j]; rise > MaxTotal-total {
				return fmt.Errorf("symbol %d, position %d: the gains can add up to more than %d", i+1, j+1, int64(MaxTotal))
			} else if rise > 0 {
				total, largest[j] = total+rise, gain
			}
		}
	}
	return nil
}

// Symbols returns M.
func (in *Instance) Symbols() int { return in.symbols }

// Positions returns N.
func (in *Instance) Positions() int { return in.positions }

// Gain returns what a symbol gains at a position. A table has no gains, only [Instance.Worth].
func (in *Instance) Gain(symbol, position int) int64 { return in.Row(symbol)[position] }

// Row returns a symbol's gains in a matrix. The caller must not change them.
func (in *Instance) Row(symbol int) []int64 {
	end := (symbol + 1) * in.positions
	return in.gains[end-in.positions : end : end]
}

// SymbolName returns the user's name for a symbol, or else its number from 1.
func (in *Instance) SymbolName(symbol int) string { return nameOr(in.symbolNames, symbol) }

// PositionName returns the user's name for a position, or else its number from 1.
func (in *Instance) PositionName(position int) string { return nameOr(in.positionNames, position) }

func nameOr(names []string, index int) string {
	if names == nil || names[index] == "" {
		return strconv.Itoa(index + 1)
	}
	return names[index]
}

// Decimals returns d such that the gains are the user's numbers times 10^d.
func (in *Instance) Decimals() int { return in.decimals }

// Rounded reports whether [Read] had to round the gains, each by up to half a
// unit. Noise that it removed, as in 1.000000000000000056e-01, does not count.
func (in *Instance) Rounded() bool { return in.rounded }

// Format writes a gain, value or bound exactly, in the user's own units.
func (in *Instance) Format(value int64) string {
	text := strconv.FormatInt(value, 10)
	if in.decimals == 0 {
		return text
	}
	digits := strings.TrimPrefix(text, "-")
	sign := text[:len(text)-len(digits)]
	digits = strings.Repeat("0", max(0, in.decimals+1-len(digits))) + digits
	point := len(digits) - in.decimals
	return strings.TrimSuffix(sign+digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}
