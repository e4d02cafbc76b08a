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

// The spaces of a [Proof], beside "x" and "z" of an array.
const (
	OnGraph  = "graph"  // z, on the graph of its edges
	OnPoints = "points" // the coordinates of the points of its hull
)

// A Proof claims a verdict on an inequality, as docs/proofs.md describes it.
// An assignment in it has the symbol of each position from 1, or 0.
// A point of its hull is a list of one number, from 1.
type Proof struct {
	Header
	M int `json:"m,omitempty"`
	N int `json:"n,omitempty"`
	// Space names the variables, "x", "z", [OnGraph] or [OnPoints].
	Space string `json:"space"`
	// Edges are pairs of vertices, from 1.
	Edges [][]int `json:"edges,omitempty"`
	// Row is the inequality, with ≤ between its sides.
	Row
	Verdict string `json:"verdict"`
	// Points, for a facet, are affinely independent and tight.
	Points [][]int `json:"points,omitempty"`
	// Equation, for a weaker inequality, holds wherever that is tight.
	Equation *Row `json:"equation,omitempty"`
	// Counterexample violates an invalid one.
	Counterexample []int `json:"counterexample,omitempty"`
	// Hull has the polytope's points, each as a positive denominator and its numerators.
	Hull [][]*big.Int `json:"hull,omitempty"`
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
