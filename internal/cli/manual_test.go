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

var (
	updatePictures = flag.Bool("update", false, "redraw the manual's pictures")
	runSlow        = flag.Bool("slow", false, "also run the manual's slow commands")
)

// stockFiles makes the files that a page may take for granted.
const stockFiles = `set -e
caa generate -m 5 -n 10 --seed 12 -o gains.csv
caa generate --class jobs -m 5 -n 20 -o jobs.csv
mkdir measurements
cp gains.csv measurements`

// TestManual runs each page's commands in a folder of its own, beside a copy of
// testdata. manual_page_test.go says how a page is read.
func TestManual(t *testing.T) {
	testenv.Program(t, "bash")
	for _, path := range manualPages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page, err := os.ReadFile(path)
			require.NoError(t, err)
			folder := t.TempDir()
			require.NoError(t, os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(filepath.Join(repository, "testdata"))))
			shownCommand{line: stockFiles}.run(t, folder)
			for _, command := range commandsIn(string(page)) {
				command.check(t, folder)
			}
			comparePictures(t, string(page), folder, filepath.Dir(path))
		})
	}
}

func manualPages(t *testing.T) (pages []string) {
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/*/*.md"} {
		found, err := filepath.Glob(filepath.Join(repository, pattern))
		require.NoError(t, err)
		require.NotEmpty(t, found, pattern)
		pages = append(pages, found...)
	}
	return pages
}

func (c shownCommand) check(t *testing.T, folder string) {
	c.line = strings.ReplaceAll(c.line, "go run ./cmd/caa", "caa")
	program := strings.Fields(c.line)[0]
	switch {
	case c.saves(folder):
		require.NoError(t, os.WriteFile(filepath.Join(folder, c.file), []byte(c.text), 0o600))
	case strings.HasPrefix(c.line, "caa serve"):
		c.parseOnly().run(t, folder)
		checkServe(t)
	case strings.HasPrefix(c.line, "go install ./"):
		c.line = "GOBIN=" + folder + " " + c.line
		c.run(t, repository)
	case !slices.Contains(strings.Fields("caa cat cp cut diff echo grep gzip head ls mkdir parallel printf python3 sed sort tail wc"), program):
		t.Logf("not run: %s", c.line)
	case c.slow && !*runSlow:
		if strings.Contains(c.line, "caa ") {
			c.parseOnly().run(t, folder)
		}
	default:
		testenv.Program(t, program)
		if solver := regexp.MustCompile(`--solver (highs|cbc|scip|glpk)`).FindStringSubmatch(c.line); solver != nil {
			testenv.Program(t, strings.Replace(solver[1], "glpk", "glpsol", 1))
		}
		c.compare(t, folder, c.run(t, folder))
	}
}

// saves reports whether the command stands for a file that the reader is to make.
func (c shownCommand) saves(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, c.file))
	return c.file != "" && (c.output == nil || err != nil || strings.Contains(stockFiles, " "+c.file))
}

// parseOnly returns the command with --help, under which caa only reads its flags.
func (c shownCommand) parseOnly() shownCommand {
	return shownCommand{line: `caa() { command caa "$@" --help; }; ` + c.line}
}

func (c shownCommand) run(t *testing.T, folder string) string {
	shell := exec.Command("bash", "-c", c.line)
	shell.Dir = folder
	printed, err := shell.CombinedOutput()
	// A failure must be one that the page shows.
	code := shell.ProcessState.ExitCode()
	refuses := code == exit.CodeBadInput && slices.ContainsFunc(c.output, func(line string) bool { return strings.HasPrefix(line, "caa: ") })
	if refutes := code == exit.CodeRefuted && len(c.output) > 0; !refutes && !refuses {
		require.NoError(t, err, "%s\n%s", c.line, printed)
	}
	return string(printed)
}

// compare requires the lines shown to start lines that were printed, in order, and a file that was asked for to exist.
func (c shownCommand) compare(t *testing.T, folder, printed string) {
	if regexp.MustCompile(`^caa (check|facet|lift|separate|verify)\b`).MatchString(c.line) && printed != "" {
		assert.NotEmpty(t, c.output, "%s\nhas a verdict, which the page must show, since any verdict would pass:\n%s", c.line, printed)
	}
	timing := regexp.MustCompile(`\b\d+\.\d{3}( s)?$`)
	plain := func(line string) string {
		return strings.Join(strings.Fields(timing.ReplaceAllString(line, "")), " ") + " "
	}
	rest := strings.Split(printed, "\n")
	for _, want := range c.output {
		start, _, _ := strings.Cut(plain(want), "…")
		k := slices.IndexFunc(rest, func(got string) bool { return strings.HasPrefix(plain(got), start) })
		if !assert.GreaterOrEqual(t, k, 0, "%s\ndoes not print\n%s\nbut\n%s", c.line, want, printed) {
			break
		}
		rest = rest[k+1:]
	}
	for _, written := range regexp.MustCompile(` (?:-o|>) ([\w./-]+)`).FindAllStringSubmatch(c.line, -1) {
		if info, err := os.Stat(filepath.Join(folder, written[1])); !filepath.IsAbs(written[1]) && c.output == nil {
			assert.True(t, err == nil && (info.IsDir() || info.Size() > 0), "%s\nwrites no %s", c.line, written[1])
		}
	}
}

// A command that is only named, as `caa solve --json` in a sentence or a table, must at least have those flags.
func TestManualNamesOnlyFlagsThatExist(t *testing.T) {
	mention, flagName := regexp.MustCompile("`caa ([a-z][^`|\n]*)`"), regexp.MustCompile(` --([a-z-]+)`)
	for _, path := range manualPages(t) {
		page, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, named := range mention.FindAllStringSubmatch(string(page), -1) {
			command, _, err := newRoot(nil).Find(strings.Fields(named[1]))
			if !assert.NoError(t, err, "%s: %s", path, named[0]) {
				continue
			}
			command.InitDefaultHelpFlag()
			for _, name := range flagName.FindAllStringSubmatch(named[1], -1) {
				assert.NotNil(t, command.Flags().Lookup(name[1]), "%s: %s has no flag --%s", path, named[0], name[1])
			}
		}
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
