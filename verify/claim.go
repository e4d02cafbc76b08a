package verify

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/polytope"
)

// A Claim is a statement about the polytope that computation can settle, one
// size at a time. [Every] makes the Check of a claim about a family.
type Claim struct {
	ID        string // such as "theorem-5.20"
	Statement string
	// Scope says why a size is outside the claim's hypotheses, or returns "".
	// A nil Scope admits every size.
	Scope func(polytope.Space) string
	// Check settles the claim at one size. An error that wraps [ErrTooLarge]
	// makes the result [Skipped].
	Check func(context.Context, *Polytope) (Finding, error)
}

// A Finding is what the check of a claim found at one size.
type Finding struct {
	// Checked is the number of cases examined, and Covered the number that they
	// stand for by symmetry. A nil Covered means the same number.
	Checked int
	Covered *big.Int
	// Refutation says what contradicts the claim. It is empty if nothing does.
	Refutation string
	// Inequality is the one that the refutation speaks of, if any.
	Inequality *polytope.Inequality
	Witness    *Witness
	// Note is anything else that the reader should know.
	Note string
}

// A Witness says more of the inequality that refutes a claim.
type Witness struct {
	// Parameters are those of its [Case].
	Parameters json.RawMessage `json:"parameters,omitempty"`
	// Counterexample violates it, if it is invalid, and no longer does with an interval dropped
	// or trimmed. It has the symbol of each position as people count, 0 if that is empty.
	Counterexample []int `json:"counterexample,omitempty"`
}

// An Outcome is how a claim fares at one size.
type Outcome string

// The outcomes. A claim never holds for want of cases, or of time.
const (
	Holds      Outcome = "holds"
	Fails      Outcome = "fails"
	OutOfScope Outcome = "out-of-scope"
	Skipped    Outcome = "skipped"
)

// A Result is the outcome of one claim at one size.
type Result struct {
	Claim   string  `json:"claim"`
	M       int     `json:"m"`
	N       int     `json:"n"`
	Outcome Outcome `json:"result"`
	// Cases were covered, by examining Checked of them and using symmetry.
	Cases   *big.Int `json:"cases"`
	Checked int      `json:"checked"`
	// Reason explains any outcome but Holds.
	Reason     string               `json:"reason,omitempty"`
	Inequality *polytope.Inequality `json:"inequality,omitempty"`
	Note       string               `json:"note,omitempty"`
	*Witness
}

// moreClaims lets a file add its own claims to [Claims], from an init function.
var moreClaims []func() []Claim

// Claims returns the claims of Soares 2016, chapter 5, in its order, and then
// those about the further families of package cuts.
func Claims() []Claim {
	claims := slices.Concat(thesisClaims(), familyClaims())
	for _, more := range moreClaims {
		claims = append(claims, more()...)
	}
	return claims
}

// Grid returns every size with M from minM to maxM and N from minN to maxN.
func Grid(minM, maxM, minN, maxN int) []polytope.Space {
	var sizes []polytope.Space
	for m := range maxM - minM + 1 {
		for n := range maxN - minN + 1 {
			sizes = append(sizes, polytope.Space{M: minM + m, N: minN + n})
		}
	}
	return sizes
}

// Options adjust [Run]. The zero value is the usual choice.
type Options struct {
	// Threads is the number of checks that run at once; 0 means one a core.
	Threads int
	// IgnoreHypotheses checks claims outside their hypotheses too, where they may fail.
	IgnoreHypotheses bool
	// Classes, if set, serves claims about all facets at a size where [Polytope.Facets]
	// is too large. That its list is complete is taken on trust, and the result says so.
	Classes ClassLister
	// Progress, if set, gets each result as it comes, from any goroutine.
	Progress func(Result)
}

// Run checks every claim at every size, and returns the results by claim and
// then by size. Once ctx ends, what is unfinished is [Skipped].
func Run(ctx context.Context, claims []Claim, sizes []polytope.Space, options Options) ([]Result, error) {
	threads := options.Threads
	if threads < 1 {
		threads = runtime.GOMAXPROCS(0)
	}
	results := make([]Result, len(claims)*len(sizes))
	failures := make([]error, len(results))
	slots := make(chan struct{}, threads)
	var running sync.WaitGroup
	for s, space := range sizes {
		p := &Polytope{Space: space, IgnoreHypotheses: options.IgnoreHypotheses, lister: options.Classes}
		for c, claim := range claims {
			slots <- struct{}{}
			running.Go(func() {
				k := c*len(sizes) + s
				results[k], failures[k] = claim.run(ctx, p)
				if options.Progress != nil {
					options.Progress(results[k])
				}
				<-slots
			})
		}
	}
	running.Wait()
	return results, errors.Join(failures...)
}

func (c Claim) run(ctx context.Context, p *Polytope) (Result, error) {
	result := Result{Claim: c.ID, M: p.M, N: p.N, Outcome: Skipped, Cases: new(big.Int)}
	if c.Scope != nil && !p.IgnoreHypotheses && c.Scope(p.Space) != "" {
		result.Outcome, result.Reason = OutOfScope, c.Scope(p.Space)
		return result, nil
	}
	found, err := c.checkWithinLimits(ctx, p)
	switch {
	case errors.Is(err, ErrTooLarge):
		result.Reason = err.Error()
		return result, nil
	case errors.Is(err, context.DeadlineExceeded):
		result.Reason = "the time limit was reached"
		return result, nil
	case errors.Is(err, context.Canceled):
		result.Reason = "interrupted"
		return result, nil
	case err != nil:
		result.Reason = err.Error()
		return result, fmt.Errorf("%s at M = %d, N = %d: %w", c.ID, p.M, p.N, err)
	case found.Refutation != "":
		result.Outcome, result.Reason, result.Inequality = Fails, found.Refutation, found.Inequality
		result.Witness = found.Witness
	case found.Checked == 0:
		result.Outcome, result.Reason = OutOfScope, "no case at this size meets the hypotheses"
	default:
		result.Outcome = Holds
	}
	result.Checked, result.Note = found.Checked, found.Note
	if result.Cases = found.Covered; found.Covered == nil {
		result.Cases = big.NewInt(int64(found.Checked))
	}
	return result, nil
}

func (c Claim) checkWithinLimits(ctx context.Context, p *Polytope) (Finding, error) {
	if err := ctx.Err(); err != nil {
		return Finding{}, err
	}
	if err := p.Check(); err != nil {
		if min(p.M, p.N) > 0 {
			err = fmt.Errorf("%w: %w", ErrTooLarge, err)
		}
		return Finding{}, err
	}
	return c.Check(ctx, p)
}
