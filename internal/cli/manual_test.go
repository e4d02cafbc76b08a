package cli

import (
	"bufio"
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/testenv"
)

const repository = "../.."

var updatePictures = flag.Bool("update", false, "redraw the course's pictures")

// A shownCommand is a command in the manual, with the output printed under it.
type shownCommand struct {
	line   string
	output []string
}

// commandsIn finds the lines of fenced blocks that start with "$ ", and all the lines of sh blocks.
func commandsIn(page string) (commands []shownCommand) {
	fence, open := "", false // open: output may follow
	for line := range strings.Lines(strings.ReplaceAll(page, "\\\n", "")) {
		line = strings.TrimSpace(line)
		command, prompted := strings.CutPrefix(line, "$ ")
		switch {
		case strings.HasPrefix(line, "```") && fence == "":
			fence = line
		case line == "```":
			fence, open = "", false
		case fence == "" || line == "" || line == "..." || line == "…":
		case prompted || fence == "```sh" && !open && !strings.HasPrefix(line, "#"):
			commands, open = append(commands, shownCommand{line: command}), prompted
		case open:
			last := &commands[len(commands)-1]
			last.output = append(last.output, line)
		}
	}
	return commands
}

// TestManual runs each page's commands in a folder of its own, beside a copy of testdata.
func TestManual(t *testing.T) {
	testenv.Program(t, "sh")
	var pages []string
	for _, pattern := range []string{"README.md", "docs/course/[0-9]*.md", "docs/teaching.md", "docs/verifying.md"} {
		found, err := filepath.Glob(filepath.Join(repository, pattern))
		require.NoError(t, err)
		pages = append(pages, found...)
	}
	require.GreaterOrEqual(t, len(pages), 8)
	for _, path := range pages {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page, err := os.ReadFile(path)
			require.NoError(t, err)
			folder, commands := t.TempDir(), commandsIn(string(page))
			require.NoError(t, os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(filepath.Join(repository, "testdata"))))
			require.NotEmpty(t, commands)
			for _, command := range commands {
				command.check(t, folder)
			}
			comparePictures(t, string(page), folder, filepath.Dir(path))
		})
	}
}

func (c shownCommand) check(t *testing.T, folder string) {
	line := strings.ReplaceAll(c.line, "go run ./cmd/caa", "caa")
	shell := exec.Command("sh", "-c", line)
	shell.Dir = folder
	switch {
	case strings.HasPrefix(line, "caa serve"):
		checkServe(t)
		return
	case strings.HasPrefix(line, "go install ./"):
		shell.Dir, shell.Env = repository, append(os.Environ(), "GOBIN="+folder)
	case !strings.HasPrefix(line, "caa ") && !strings.Contains(line, "| caa "):
		t.Logf("not a use of caa, so not run: %s", line)
		return
	}
	printed, err := shell.CombinedOutput()
	if refutes := shell.ProcessState.ExitCode() == exit.CodeRefuted && len(c.output) > 0; !refutes {
		require.NoError(t, err, "%s\n%s", c.line, printed)
	}
	timing := regexp.MustCompile(`\b0\.\d{3}( s)?$`)
	plain := func(line string) string {
		return strings.Join(strings.Fields(timing.ReplaceAllString(line, "")), " ") + " "
	}
	rest := strings.Split(string(printed), "\n")
	for _, want := range c.output {
		k := slices.IndexFunc(rest, func(got string) bool { return strings.HasPrefix(plain(got), plain(want)) })
		require.GreaterOrEqual(t, k, 0, "%s\ndoes not print\n%s\nbut\n%s", c.line, want, printed)
		rest = rest[k+1:]
	}
}

// checkServe takes a free port in place of the usual one, and waits for the address.
func checkServe(t *testing.T) {
	server := exec.Command("caa", "serve", "--addr", "127.0.0.1:0")
	out, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	address, _ := bufio.NewReader(out).ReadString('\n')
	assert.Regexp(t, `^http://127\.0\.0\.1:\d+/\n$`, address)
	require.NoError(t, server.Process.Signal(os.Interrupt))
	assert.NoError(t, server.Wait())
}

// comparePictures requires each picture that a page both draws and shows to be up to date.
func comparePictures(t *testing.T, page, drawnIn, keptIn string) {
	drawn, err := filepath.Glob(filepath.Join(drawnIn, "*.svg"))
	require.NoError(t, err)
	for _, path := range drawn {
		name := filepath.Base(path)
		if !strings.Contains(page, "]("+name+")") {
			continue
		}
		picture, err := os.ReadFile(path)
		require.NoError(t, err)
		if *updatePictures {
			require.NoError(t, os.WriteFile(filepath.Join(keptIn, name), picture, 0o644))
		}
		kept, err := os.ReadFile(filepath.Join(keptIn, name))
		assert.True(t, err == nil && bytes.Equal(kept, picture), "%s is out of date: run go test ./internal/cli -run TestManual -update", name)
	}
}
