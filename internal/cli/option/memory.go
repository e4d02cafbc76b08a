package option

import (
	"cmp"
	"errors"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/geometry/hull"
)

// A MemoryLimit is the value of --memory-limit, in bytes. Zero is the default.
type MemoryLimit int64

// Add gives the command its --memory-limit.
func (m *MemoryLimit) Add(command *cobra.Command, usage string) {
	command.Flags().Var(m, "memory-limit", usage)
}

// Apply makes the garbage collector rest longer than it does by default, but keep the process near the limit.
func (m MemoryLimit) Apply() {
	const program = 16 << 20 // Below this it would never rest.
	debug.SetGCPercent(300)
	debug.SetMemoryLimit(int64(cmp.Or(m, hull.DefaultMemory)) + program)
}

// Type implements pflag.Value.
func (m *MemoryLimit) Type() string { return "size" }

func (m *MemoryLimit) String() string {
	switch {
	case *m == 0:
		return "0" // which help does not show as a default
	case *m%(1<<30) == 0:
		return strconv.FormatInt(int64(*m>>30), 10) + " GB"
	}
	return strconv.FormatFloat(float64(*m)/(1<<20), 'g', 6, 64) + " MB"
}

// Set takes a size as Slurm does: the units are powers of 1024, and a bare number is megabytes.
func (m *MemoryLimit) Set(text string) error {
	text = strings.ToUpper(strings.TrimSpace(text))
	number := strings.TrimRight(text, "KMGTIB ")
	unit := strings.TrimSpace(text[len(number):])
	if len(unit) > 1 {
		unit = unit[:1] + strings.TrimSuffix(strings.TrimSuffix(unit[1:], "IB"), "B")
	}
	size, err := strconv.ParseFloat(number, 64)
	size *= map[string]float64{"K": 1 << 10, "": 1 << 20, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[unit]
	if inRange := size >= 1<<10 && size <= 1<<60; err != nil || !inRange {
		return errors.New("give a size such as 500MB or 16GB")
	}
	*m = MemoryLimit(size)
	return nil
}
