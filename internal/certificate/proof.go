package certificate

import (
	"encoding/json"
	"io"
	"math/big"
)

const (
	proofFormat  = "caa-proof"
	proofVersion = 1
)

// The verdicts that a [Proof] can claim.
const (
	Facet   = "facet"
	Weaker  = "weaker" // valid, and no facet
	Invalid = "invalid"
)

// A Proof claims a verdict on an inequality, as docs/proofs.md describes it.
// An assignment in it has the symbol of each position from 1, or 0.
type Proof struct {
	Header
	M int `json:"m"`
	N int `json:"n"`
	// Space names the variables, "x" or "z".
	Space string `json:"space"`
	// Row is the inequality, with ≤ between its sides.
	Row
	Verdict string `json:"verdict"`
	// Points, for a facet, are affinely independent and tight.
	Points [][]int `json:"points,omitempty"`
	// Equation, for a weaker inequality, holds wherever that is tight.
	Equation *Row `json:"equation,omitempty"`
	// Counterexample violates an invalid one.
	Counterexample []int `json:"counterexample,omitempty"`
}

// A Row is the two sides of an inequality or an equation.
type Row struct {
	Coefficients []*big.Int `json:"coefficients"`
	RightSide    *big.Int   `json:"right_side"`
}

// Write writes the proof in the current version.
func (p Proof) Write(w io.Writer) error {
	p.Header = Header{proofFormat, proofVersion}
	return json.NewEncoder(w).Encode(p)
}

// ReadProof reads a proof of any version so far. One that does not say is of a facet in X.
func ReadProof(r io.Reader) (*Proof, error) {
	p := Proof{Space: "x", Verdict: Facet}
	if err := decode(r, "proof", Header{proofFormat, proofVersion}, &p, &p.Header); err != nil {
		return nil, err
	}
	return &p, nil
}
