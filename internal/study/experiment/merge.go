package experiment

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
)

// Merge joins all the shards of one study into the results file of a folder. A
// path is a shard's file, or a folder of them. It refuses shards that are
// missing, unfinished, given twice or from another study, and never writes over
// a row that the shards do not have.
func Merge(paths []string, folder string) (_ *Results, err error) {
	files, err := shardFiles(paths)
	if err != nil {
		return nil, Refusal{err}
	}
	merged, err := join(files)
	if err != nil {
		return nil, Refusal{err}
	}
	j, err := claim(folder, merged.Plan, Whole())
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, j.release()) }()
	places, inOrder := merged.places(), make([]Row, len(merged.Rows))
	for _, row := range merged.Rows {
		inOrder[places[row.run]] = row
	}
	for _, row := range j.Rows {
		if !reflect.DeepEqual(row, inOrder[places[row.run]]) {
			return nil, refuse("%s holds runs that are not from these shards: move it away, or choose another folder with -o", j.path)
		}
	}
	return merged, merged.save(j.path)
}

func shardFiles(paths []string) (files []string, err error) {
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			files = append(files, path)
			continue
		}
		names, err := shardsIn(path)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			files = append(files, filepath.Join(path, name))
		}
	}
	return files, nil
}

// shardsIn falls back on the results of a whole study, which is its own only shard.
func shardsIn(folder string) ([]string, error) {
	for _, pattern := range []string{shardPattern, resultsName} {
		if names, err := fs.Glob(os.DirFS(folder), pattern); err != nil || len(names) > 0 {
			return names, err
		}
	}
	return nil, fmt.Errorf("%s has no files named like %s", folder, Shard{2, 3}.fileName())
}

// join reports every fault at once, so that a cluster's queue is waited for only once.
func join(files []string) (*Results, error) {
	first, err := load(files[0])
	if err != nil {
		return nil, err
	}
	merged, fileOf := newResults(first.Plan, Whole()), make(map[int]string)
	var faults []error
	for _, file := range files {
		part, err := load(file)
		if err != nil {
			faults = append(faults, err)
		} else if difference := part.Plan.difference(first.Plan); difference != "" {
			faults = append(faults, fmt.Errorf("%s is from another study than %s (it differs in: %s)", file, files[0], difference))
		} else if part.Shard.Count != first.Shard.Count {
			faults = append(faults, fmt.Errorf("%s is shard %v, but %s is one of %d", file, part.Shard, files[0], first.Shard.Count))
		} else if earlier, ok := fileOf[part.Shard.Index]; ok {
			faults = append(faults, fmt.Errorf("shard %v is given twice, as %s and as %s", part.Shard, earlier, file))
		} else {
			if missing := part.Missing(); missing > 0 {
				faults = append(faults, fmt.Errorf("%s lacks %d of its %d runs: run --shard %v again", file, missing, missing+len(part.Rows), part.Shard))
			}
			fileOf[part.Shard.Index], merged.Rows = file, append(merged.Rows, part.Rows...)
			merged.addPrograms(part.Programs...)
		}
	}
	if absent := absentShards(fileOf, first.Shard.Count); absent != "" {
		faults = append(faults, fmt.Errorf("of the %d shards, these are missing: %s", first.Shard.Count, absent))
	}
	return merged, errors.Join(faults...)
}

// absentShards writes a list such as 2,5-7, which sbatch --array takes as it is.
func absentShards(fileOf map[int]string, count int) string {
	var ranges []string
	for index := 1; index <= count; index++ {
		start := index
		for index <= count && fileOf[index] == "" {
			index++
		}
		if index == start+1 {
			ranges = append(ranges, fmt.Sprint(start))
		} else if index > start {
			ranges = append(ranges, fmt.Sprintf("%d-%d", start, index-1))
		}
	}
	return strings.Join(ranges, ",")
}
