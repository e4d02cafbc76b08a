package experiment

import (
	"fmt"
	"strconv"
	"strings"
)

const maxShards = 100_000

// A Shard is part Index, from 1, of a study cut in Count parts. The instances are
// dealt out in turn, so the parts are alike in work.
type Shard struct {
	Index, Count int
}

// Whole returns the shard that is all of a study.
func Whole() Shard { return Shard{1, 1} }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// MarshalText writes a shard as "2/3".
func (s Shard) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a shard such as "2/3".
func (s *Shard) UnmarshalText(text []byte) error {
	first, second, _ := strings.Cut(string(text), "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if indexErr != nil || countErr != nil || index < 1 || index > count || count > maxShards {
		return fmt.Errorf("%q is not a shard: write I/K with 1 ≤ I ≤ K ≤ %d, such as 2/3", text, maxShards)
	}
	*s = Shard{index, count}
	return nil
}

// cases returns this shard's part of a plan.
func (s Shard) cases(plan Plan) (part []Case) {
	for k, c := range plan.cases() {
		if k%s.Count == s.Index-1 {
			part = append(part, c)
		}
	}
	return part
}

const (
	resultsName  = "results.jsonl"
	shardPattern = "shard-*-of-*.jsonl"
)

func (s Shard) fileName() string {
	if s == Whole() {
		return resultsName
	}
	return fmt.Sprintf("shard-%d-of-%d.jsonl", s.Index, s.Count)
}
