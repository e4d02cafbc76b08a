package hullstate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math/big"
	"os"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A file holds a walk as text: a header with the polytope's name, a line for each
// class with "done" or "open" and its row, and a checksum, since a line lost or changed
// could make a description pass for complete. Version 2 adds a line "face" for some
// closed faces, and is written only if there are any.
const (
	header      = "caa hull state 1"
	facesHeader = "caa hull state 2"
)

// load adds a file's classes to the walk, and reports whether the file exists.
func (p Polytope) load(ctx context.Context, path string) (bool, error) {
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err == nil {
		err = p.parse(ctx, text)
	}
	if err != nil && !errors.Is(err, ctx.Err()) {
		return true, fmt.Errorf("%w in %s: %w", ErrState, path, err)
	}
	return true, err
}

func (p Polytope) parse(ctx context.Context, text []byte) error {
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	classes, ok := bytes.CutPrefix(text, fmt.Appendln(nil, header, p.Name))
	if !ok {
		classes, ok = bytes.CutPrefix(text, fmt.Appendln(nil, facesHeader, p.Name))
	}
	if !ok {
		return fmt.Errorf("it does not start with %q or %q", header+" "+p.Name, facesHeader+" "+p.Name)
	}
	classes, checksum, _ := bytes.Cut(classes, []byte("end "))
	if string(checksum) != fmt.Sprintln(crc32.ChecksumIEEE(classes)) {
		return errors.New("its checksum is wrong, so it was cut short or changed; remove it to start afresh")
	}
	number := 1
	for line := range strings.Lines(string(classes)) {
		number++
		if !p.parseLine(line) {
			return fmt.Errorf("line %d is not a facet of this polytope", number)
		} else if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

func (p Polytope) parseLine(line string) bool {
	mark, entries, _ := strings.Cut(line, " ")
	row, ok := parseRow(entries)
	if !ok || row.Len() != p.Walk.Rank() {
		return false
	}
	switch row = convert(p.Inward, row); mark {
	case "done":
		return p.Walk.Add(row, adjacency.Closed) == nil
	case "open":
		return p.Walk.Add(row, adjacency.Open) == nil
	}
	return mark == "face" && p.Walk.AddFace(row) == nil
}

func parseRow(text string) (exact.Vector, bool) {
	entries := make([]exact.Int, 0, len(text)/2)
	for field := range strings.FieldsSeq(text) {
		if n, err := strconv.ParseInt(field, 10, 64); err == nil {
			entries = append(entries, exact.NewInt(n))
		} else if n, ok := new(big.Int).SetString(field, 10); ok {
			entries = append(entries, exact.BigInt(n))
		} else {
			return exact.Vector{}, false
		}
	}
	return exact.FromEntries(entries), true
}

func convert(by func(exact.Vector) exact.Vector, row exact.Vector) exact.Vector {
	if by == nil {
		return row
	}
	return by(row)
}

func (p Polytope) save(path string) error {
	faces := p.Walk.ClosedFaces() // First, since they are closed only beside the classes known by then.
	classes := p.Walk.Classes()
	return atomicfile.Write(path, func(out io.Writer) (err error) {
		if len(faces) == 0 {
			fmt.Fprintln(out, header, p.Name)
		} else {
			fmt.Fprintln(out, facesHeader, p.Name)
		}
		checksum := crc32.NewIEEE()
		both := io.MultiWriter(out, checksum)
		var line []byte
		write := func(mark string, row exact.Vector) {
			if line = append(convert(p.Outward, row).Append(append(line[:0], mark...)), '\n'); err == nil {
				_, err = both.Write(line)
			}
		}
		for _, c := range classes {
			if c.Status == adjacency.Open {
				write("open ", c.Row)
			} else {
				write("done ", c.Row)
			}
		}
		for _, row := range faces {
			write("face ", row)
		}
		if err == nil {
			_, err = fmt.Fprintln(out, "end", checksum.Sum32())
		}
		return err
	})
}
