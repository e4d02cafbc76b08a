package web

import (
	"context"
	"errors"
	"math/big"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// largestJudged is about what a screen has room for.
func largestJudged() size { return size{8, 10} }

// An inequalityRequest has a text, or else the symbols and the window of (5.6).
type inequalityRequest struct {
	size
	Text        *string
	Symbols     []int
	First, Last int
	Change      *change // to the text
}

// triangles are an inequality to draw. The page reads the numbers as text, so that they stay exact.
type triangles struct {
	Text  string     `json:"text"`
	Rows  [][]string `json:"rows"` // for each symbol, by pattern
	Right string     `json:"right"`
	*verdict.Numeric
}

func newTriangles(q polytope.Inequality) triangles {
	t := triangles{Text: q.String(), Rows: make([][]string, q.Space().M), Right: q.RightSide().String(), Numeric: verdict.NewNumeric(q)}
	for i := range t.Rows {
		for _, c := range q.Row(i) {
			t.Rows[i] = append(t.Rows[i], c.String())
		}
	}
	return t
}

// variables lists the variables in the order of their indices.
func variables(space polytope.Space, c polytope.Coordinates) []block {
	all, width := make([]block, c.Dimension(space)), c.Width(space)
	for k := range all {
		all[k] = newBlock(polytope.Variable{Symbol: k / width, Interval: space.Interval(k % width)})
		all[k].Name = c.Name(space, k)
	}
	return all
}

type judgement struct {
	triangles
	Variables      []block   `json:"variables"`
	Valid          bool      `json:"valid"`
	Facet          bool      `json:"facet"`
	Maximum        string    `json:"maximum"`
	Summary        string    `json:"summary"`
	Reasons        []string  `json:"reasons"`
	Counterexample *witness  `json:"counterexample"`
	Points         []witness `json:"points"`
	// Strengthen is the change that the reasons propose.
	Strengthen *change `json:"strengthen"`
}

// A change adds By to one coefficient, or to the right side for Index −1.
type change struct {
	Index int    `json:"index"`
	By    string `json:"by"`
}

// A witness is an assignment, with the variables that are 1 there.
type witness struct {
	Assignment []int `json:"assignment"`
	Ones       []int `json:"ones"`
}

func newWitness(q polytope.Inequality, a caa.Assignment) witness {
	return witness{verdict.Numbers(a), q.Coordinates().AppendOnes([]int{}, q.Space(), a)}
}

func judge(ctx context.Context, r inequalityRequest) (judgement, error) {
	q, chosen, err := r.inequality()
	if mistake, ok := errors.AsType[*polytope.SyntaxError](err); ok {
		return judgement{}, &problem{Message: mistake.Message, Column: mistake.Column()}
	} else if err != nil {
		return judgement{}, problemf("%v", err)
	}
	v, err := verify.Judge(ctx, q)
	if err != nil {
		return judgement{}, err
	}
	report := verdict.NewReport(q, v, false)
	report.Prefer(chosen)
	answer := judgement{triangles: newTriangles(q), Variables: variables(q.Space(), q.Coordinates()), Valid: v.Valid, Facet: v.Facet,
		Maximum: v.Maximum.String(), Summary: report.Summary(), Reasons: append([]string{}, report.Reasons()...), Points: []witness{}}
	for _, a := range v.Points {
		answer.Points = append(answer.Points, newWitness(q, a))
	}
	switch {
	case !v.Valid:
		answer.Counterexample = new(newWitness(q, v.Counterexample))
	case v.Raise != nil:
		answer.Strengthen = &change{v.Raise.Variable, new(big.Int).Sub(report.Raise.To, report.Raise.From).String()}
	case v.Dimension < 0:
		answer.Strengthen = &change{-1, new(big.Int).Sub(v.Maximum, q.RightSide()).String()}
	}
	return answer, nil
}

// inequality also returns the cut that the inequality is, if it was chosen as one.
func (r inequalityRequest) inequality() (q polytope.Inequality, c cuts.Cut, err error) {
	if err := r.within(largestJudged()); err != nil {
		return q, nil, err
	}
	space := polytope.Space(r.size)
	if r.Text == nil {
		if c, err = r.window(space); err != nil {
			return q, nil, err
		}
		return cuts.Inequality(c, space), c, nil
	}
	if q, err = polytope.Parse(space, *r.Text); err == nil && r.Change != nil {
		q, err = r.Change.apply(q)
	}
	return q, nil, err
}

func (r inequalityRequest) window(space polytope.Space) (cuts.Cut, error) {
	if len(r.Symbols) == 0 {
		return nil, errors.New("choose at least one symbol")
	}
	p := cuts.Parameters{Windows: []caa.Interval{{First: r.First - 1, Last: r.Last - 1}}}
	for _, symbol := range r.Symbols {
		p.Symbols = append(p.Symbols, symbol-1)
	}
	return cuts.Build(cuts.Window{}.Family(), space, p)
}

func (c change) apply(q polytope.Inequality) (polytope.Inequality, error) {
	const mostDigits = 4000
	by, ok := new(big.Int), len(c.By) <= mostDigits
	if ok {
		_, ok = by.SetString(c.By, 10)
	}
	switch {
	case !ok || c.Index < -1 || c.Index >= len(q.Coefficients()):
		return q, errors.New("there is no such change")
	case c.Index == -1:
		return q.WithRightSide(by.Add(by, q.RightSide())), nil
	}
	return q.WithCoefficient(c.Index, by.Add(by, q.Coefficients()[c.Index])), nil
}
