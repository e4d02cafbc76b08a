package experiment

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
)

const (
	formatName = "caa-experiment"
	// Version 2 has tables, graphs, rules and users' families, which a reader of version 1 would pass
	// over. A plain study is still written in version 1.
	plainVersion, newestVersion = 1, 2
)

// A Refusal is an error in what the user asked for or pointed at.
type Refusal struct{ error }

func (r Refusal) Unwrap() error { return r.error }

func refuse(format string, args ...any) error { return Refusal{fmt.Errorf(format, args...)} }

// Results are the runs of one shard so far. Their file is JSON Lines: this
// struct, then a line for each row.
type Results struct {
	Format   string   `json:"format"`
	Version  int      `json:"version"`
	Programs []string `json:"programs"` // the versions of caa that made the rows
	Shard    Shard    `json:"shard"`
	Plan     Plan     `json:"plan"`
	Rows     []Row    `json:"-"`
}

func newResults(plan Plan, shard Shard) *Results {
	r := &Results{Format: formatName, Version: newestVersion, Shard: shard, Plan: plan}
	if plan.IsPlain() && len(plan.Families) == 0 {
		r.Version = plainVersion
	}
	return r
}

// A Row is one method's run on one instance, in the instance's own units.
type Row struct {
	run
	Status  string         `json:"status"`
	Value   json.Number    `json:"value,omitempty"`
	Bound   json.Number    `json:"bound,omitempty"`
	Nodes   int64          `json:"nodes,omitempty"`
	Cuts    map[string]int `json:"cuts,omitempty"`
	Seconds float64        `json:"seconds"`
}

type run struct {
	Case
	Method string `json:"method"`
}

func (r run) String() string { return fmt.Sprintf("the run of %q on %v", r.Method, r.Case) }

// The statuses that the report tells apart. The others are those of caa solve.
const (
	statusOptimal    = "optimal"
	statusInfeasible = "infeasible" // there is no value, and no bound
	statusTooLarge   = "too-large"  // the method refused the instance, and there is no value
)

// numbers returns the value and the bound. Either is −∞ if it is missing.
func (r Row) numbers() (value, bound float64) {
	number := func(text json.Number) float64 {
		if x, err := text.Float64(); err == nil {
			return x
		}
		return math.Inf(-1)
	}
	return number(r.Value), number(r.Bound)
}

func (r Row) check(plain, placeAll bool) error {
	if r.Status == statusTooLarge {
		return nil
	}
	value, bound := r.numbers()
	infeasible := placeAll && r.Status == statusInfeasible
	// Where all must be placed, a run may stop before it has an assignment.
	mayLackValue := placeAll && r.Value == ""
	switch {
	case r.Status == "" || math.IsInf(value, 0) && !mayLackValue || math.IsInf(bound, 0) && !infeasible:
		return errors.New("a row needs a status, a value and a bound")
	case value < 0 && plain || r.Nodes < 0 || r.Seconds < 0 || r.Seconds > 1e12:
		return errors.New("a number is missing or out of range")
	case value > bound || r.Status == statusOptimal && value != bound || r.Status == statusInfeasible && r.Bound != "":
		return fmt.Errorf("the value %s and the bound %s do not fit the status %q", r.Value, r.Bound, r.Status)
	}
	return nil
}

// places numbers the runs that the shard is to have, in the order of the plan.
func (r *Results) places() map[run]int {
	places := make(map[run]int)
	for _, c := range r.Shard.cases(r.Plan) {
		for _, method := range r.Plan.Methods {
			places[run{c, method.String()}] = len(places)
		}
	}
	return places
}

// Missing returns the number of runs that the shard still lacks.
func (r *Results) Missing() int { return len(r.Shard.cases(r.Plan))*len(r.Plan.Methods) - len(r.Rows) }

// Path returns where these results are kept in a folder.
func (r *Results) Path(folder string) string { return filepath.Join(folder, r.Shard.fileName()) }

func (r *Results) addPrograms(programs ...string) {
	r.Programs = slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Programs, programs))))
}

// save replaces the file, with the rows in the order of the plan.
func (r *Results) save(path string) error {
	places := r.places()
	slices.SortFunc(r.Rows, func(x, y Row) int { return cmp.Compare(places[x.run], places[y.run]) })
	return atomicfile.Write(path, func(w io.Writer) error {
		err := writeLine(w, r)
		for k := 0; err == nil && k < len(r.Rows); k++ {
			err = writeLine(w, r.Rows[k])
		}
		return err
	})
}

// writeLine makes a single write, so that a kill can tear only the last line.
func writeLine(w io.Writer, value any) error { return json.NewEncoder(w).Encode(value) }

func load(path string) (*Results, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, Refusal{err}
	}
	results, err := parse(text)
	if err != nil {
		return nil, refuse("%s: %w", path, err)
	}
	return results, nil
}

// parse reads a results file. It drops a last line that a kill has torn, and
// refuses any other damage.
func parse(text []byte) (*Results, error) {
	header, rest, _ := bytes.Cut(bytes.TrimPrefix(text, []byte("\uFEFF")), []byte("\n"))
	results, err := parseHeader(header)
	if err != nil {
		return nil, fmt.Errorf("line 1: %w", err)
	}
	places, lineOf := results.places(), make(map[run]int)
	number, plain := 1, results.Plan.IsPlain()
	for line := range bytes.Lines(rest) {
		number++
		torn := !bytes.HasSuffix(line, []byte("\n")) && !json.Valid(line)
		if torn || len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		row := Row{Seconds: -1} // so that a missing time is not read as 0
		if err := json.Unmarshal(line, &row); err != nil {
			return nil, fmt.Errorf("line %d is damaged (%w): delete it to have that run done again", number, err)
		}
		if _, ok := places[row.run]; !ok {
			return nil, fmt.Errorf("line %d: %v is not in the plan of this file", number, row.run)
		}
		if earlier := lineOf[row.run]; earlier != 0 {
			return nil, fmt.Errorf("line %d: %v is on line %d too", number, row.run, earlier)
		}
		if err := row.check(plain, results.Plan.PlaceAll); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		lineOf[row.run], results.Rows = number, append(results.Rows, row)
	}
	return results, nil
}

func parseHeader(line []byte) (*Results, error) {
	// The version comes first, as a later one may have a different shape.
	var mark struct {
		Format  string
		Version int
	}
	if json.Unmarshal(line, &mark) != nil || mark.Format != formatName {
		return nil, errors.New("this is not a results file of caa experiment, which is JSON Lines in UTF-8")
	}
	if mark.Version < plainVersion || mark.Version > newestVersion {
		return nil, fmt.Errorf("the format is version %d, and this caa reads versions up to %d", mark.Version, newestVersion)
	}
	results := &Results{Shard: Whole()}
	if err := json.Unmarshal(line, results); err != nil {
		return nil, err
	}
	return results, results.Plan.checkShape()
}
