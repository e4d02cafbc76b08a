package caa

import (
	"errors"
	"fmt"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// ParseMinGain reads a minimum gain in the user's units, and rounds it up to the
// instance's. It refuses one that a digit dropped by [Read] could decide, since
// that would change the optimum by far more than the rounding.
func (in *Instance) ParseMinGain(text string) (int64, error) {
	threshold, err := decimal.ParseThreshold(text, in.decimals)
	if err != nil {
		return 0, err
	}
	if in.graph != nil && in.rounded && threshold.Least > 0 {
		return 0, errors.New("the gains had to be rounded, which could decide whether a set of vertices gains enough; give them with fewer digits")
	}
	if symbol, q, found := in.tooCloseToCall(threshold); found {
		return 0, fmt.Errorf("the gains had to be rounded, and symbol %d on %v gains too nearly %s to tell whether that is enough; "+
			"give the gains with fewer digits, or another minimum", symbol+1, q, text)
	}
	return threshold.Least, nil
}

func (in *Instance) tooCloseToCall(threshold decimal.Threshold) (symbol int, q Interval, found bool) {
	switch {
	case !in.rounded || threshold.Least == 0:
	case in.IsTable():
		for e := range in.Entries() {
			if e.Value == threshold.Least || e.Value == threshold.Least-1 {
				return e.Symbol, e.Interval, true
			}
		}
	default:
		for symbol := range in.symbols {
			if first, last, found := threshold.Doubt(in.Row(symbol), in.dropped[symbol*in.positions:]); found {
				return symbol, Interval{first, last}, true
			}
		}
	}
	return 0, Interval{}, false
}
