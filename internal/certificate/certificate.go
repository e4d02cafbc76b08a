// Package certificate is the file in which the solver proves an optimum, as
// docs/certificates.md describes it. It holds no mathematics: the solver fills
// it in, and package verify checks it.
package certificate

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
)

const (
	format  = "caa-certificate"
	version = 2
)

// A File claims that no assignment of a matrix is worth more than Assignment.
// Symbols and positions count from 0, and gains are the instance's integers.
type File struct {
	Header
	Matrix string `json:"matrix"` // from Fingerprint
	// Graph is from GraphFingerprint. It and Shape are empty for an array.
	Graph    string    `json:"graph,omitempty"`
	Shape    caa.Shape `json:"shape,omitempty"`
	Table    bool      `json:"table,omitempty"`
	MinGain  int64     `json:"min_gain"`
	Lengths  []int     `json:"lengths,omitzero"`
	PlaceAll bool      `json:"place_all,omitempty"`
	// Infeasible claims that there is no assignment. Value is then less than any could be worth.
	Infeasible bool           `json:"infeasible,omitempty"`
	Value      int64          `json:"value"`
	Assignment caa.Assignment `json:"assignment"`
	// Scale is the multiplier that is worth one unit of gain.
	Scale int64 `json:"scale"`
	Cuts  []Cut `json:"cuts"`
	Tree  *Node `json:"tree"`
	// Parts, unless nil, stand in for the tree: they are what presolve has left. Certain is
	// 0, or the sum of each position's least gain, which it has taken from the others.
	Parts   []Part `json:"parts,omitzero"`
	Certain int64  `json:"certain,omitempty"`
	// Digest is the SHA-256 of this file's JSON with an empty digest.
	Digest string `json:"digest"`
}

// A Cut is a member of a family of package cuts.
type Cut struct {
	Family     string          `json:"family"`
	Parameters json.RawMessage `json:"parameters"`
}

// A Node rules out columns with each of its multipliers in turn. Then it
// branches, or falls into parts, or is closed by labels, or has no column left.
type Node struct {
	Multipliers []Multipliers `json:"multipliers,omitempty"`
	Labels      bool          `json:"labels,omitempty"`
	Mirrored    bool          `json:"mirrored,omitempty"` // labels do better from right to left
	Order       []int         `json:"order,omitempty"`    // in which labels go through the vertices of a graph
	Corridor    *Corridor     `json:"corridor,omitempty"` // at the root alone
	Parts       []Part        `json:"parts,omitempty"`
	Branch      *Branch       `json:"branch,omitempty"`
	Yes         *Node         `json:"yes,omitempty"`
	No          *Node         `json:"no,omitempty"`
}

// Multipliers are prices of the symbols' rows and of some cuts. Only those of
// symbols that must be placed may be negative.
type Multipliers struct {
	Symbols []int64 `json:"symbols"`
	// Positions are the prices of the positions' rows, on a graph alone.
	Positions []int64 `json:"positions,omitempty"`
	// Cuts has pairs of an index into File.Cuts and its multiplier.
	Cuts [][2]int64 `json:"cuts,omitempty"`
}

// The questions on which a tree branches.
const (
	// Boundary asks whether no interval holds both Position and the one before it.
	Boundary = "boundary"
	// Holds asks whether Symbol holds Position.
	Holds = "holds"
)

// A Branch is a question that every assignment answers with yes or no.
type Branch struct {
	Question string `json:"question"`
	Symbol   int    `json:"symbol"`
	Position int    `json:"position"`
}

// About returns a file that says which problem it is for, and no more.
func About(in *caa.Instance, minGain int64) File {
	return File{Matrix: Fingerprint(in), MinGain: minGain, Table: in.IsTable(), Lengths: in.Lengths(), PlaceAll: in.PlacesAll()}
}

// Fingerprint returns the SHA-256 of an instance's gains, written as CSV with LF line ends.
// For a table these are M and N, and then each allowed entry in order.
func Fingerprint(in *caa.Instance) string {
	hash := sha256.New()
	var line []byte
	write := func(numbers ...int64) {
		line = line[:0]
		for _, number := range numbers {
			line = append(strconv.AppendInt(line, number, 10), ',')
		}
		line[len(line)-1] = '\n'
		hash.Write(line)
	}
	if in.IsTable() {
		write(int64(in.Symbols()), int64(in.Positions()))
		for e := range in.Entries() {
			write(int64(e.Symbol), int64(e.Interval.First), int64(e.Interval.Last), e.Value)
		}
	}
	for i := 0; i < in.Symbols() && !in.IsTable(); i++ {
		write(in.Row(i)...)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// Sum returns what Digest should be.
func (f File) Sum() (string, error) {
	f.Digest, f.Cuts = "", slices.Clone(f.Cuts)
	for k := range f.Cuts {
		if err := sortKeys(&f.Cuts[k].Parameters); err != nil {
			return "", err
		}
	}
	text, err := json.Marshal(f)
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:]), err
}

// sortKeys makes the digest the same in whatever order a tool has left the keys.
func sortKeys(text *json.RawMessage) (err error) {
	decoder := json.NewDecoder(bytes.NewReader(*text))
	decoder.UseNumber()
	var value any
	if err = decoder.Decode(&value); err == nil {
		*text, err = json.Marshal(value)
	}
	return err
}

// leastVersion returns the first version that has all that the file uses.
func (f File) leastVersion() int {
	isWritten := func(c Cut) bool { return c.Family == cuts.WrittenKind }
	if f.Graph != "" || f.Table || f.Lengths != nil || f.PlaceAll || f.Parts != nil || f.Tree.isOfVersion2() || slices.ContainsFunc(f.Cuts, isWritten) {
		return 2
	}
	return 1
}

func (n *Node) isOfVersion2() bool {
	return n != nil && (n.Corridor != nil || n.Parts != nil || n.Mirrored || n.Yes.isOfVersion2() || n.No.isOfVersion2())
}

// Write writes the file with its digest, in the oldest version that can hold it.
func (f File) Write(w io.Writer) (err error) {
	f.Format, f.Version = format, f.leastVersion()
	if f.Digest, err = f.Sum(); err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(f)
}

// Read reads a file of any version so far.
func Read(r io.Reader) (*File, error) {
	var f File
	if err := decode(r, "certificate", Header{format, version}, &f, &f.Header); err != nil {
		return nil, err
	}
	return &f, nil
}
