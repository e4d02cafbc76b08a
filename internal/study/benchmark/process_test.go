package benchmark

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
)

func TestALimitDuringReadingIsAStoppedRun(t *testing.T) {
	testenv.Program(t, "sh")
	solve := func(message string) (run, error) {
		program := filepath.Join(t.TempDir(), "caa")
		require.NoError(t, os.WriteFile(program, []byte("#!/bin/sh\necho '"+message+"' >&2; exit 3\n"), 0o700))
		b := &bench{Options: Options{Program: program, TimeLimit: time.Nanosecond}}
		return b.solve(t.Context(), &sample{})
	}
	r, err := solve("caa: the time limit was reached while reading gains.csv")
	require.NoError(t, err)
	assert.True(t, r.stopped)
	_, err = solve("caa: out of memory")
	assert.ErrorContains(t, err, "out of memory")
}
