package cli

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A shownCommand is a command in the manual, with the output printed under it.
type shownCommand struct {
	line   string
	output []string
	slow   bool
	// The page shows the text of this file.
	file, text string
}

// commandsIn reads a page's fenced blocks:
//   - A command is a line that starts with "$ ", with its output under it; any
//     line of an sh block; or a line that starts with "caa " in a plain block.
//   - A file is a block with its name after the language, as in "```python
//     check.py", or the output of "$ cat NAME" where there is no such file yet.
//   - The line "<!-- slow -->" marks the commands of the next block as too slow
//     for every run of the tests. Benchmarks always are.
func commandsIn(page string) (commands []shownCommand) {
	blocks := regexp.MustCompile("(?ms)(<!-- slow -->\\s*)?^ *```(\\w*) *(\\S*)\n(.*?)^ *```$")
	for _, block := range blocks.FindAllStringSubmatch(strings.ReplaceAll(page, "\r\n", "\n"), -1) {
		slow, language, file, text := block[1] != "", block[2], block[3], block[4]
		if file != "" {
			commands = append(commands, shownCommand{line: "cat " + file, file: file, text: text})
			continue
		}
		for _, c := range commandsInBlock(language, text) {
			c.slow = slow || strings.HasPrefix(c.line, "caa benchmark")
			commands = append(commands, c)
		}
	}
	return commands
}

func commandsInBlock(language, text string) (commands []shownCommand) {
	shown := regexp.MustCompile(`^cat ([\w.-]+)$`)
	open := false // output may follow
	for whole := range strings.Lines(strings.ReplaceAll(text, "\\\n", "")) {
		line := strings.TrimSpace(whole)
		command, prompted := strings.CutPrefix(line, "$ ")
		switch {
		case prompted || !open && (language == "sh" && line != "" && line[0] != '#' || language == "" && strings.HasPrefix(line, "caa ")):
			c := shownCommand{line: command}
			if name := shown.FindStringSubmatch(command); name != nil && prompted {
				c.file = name[1]
			}
			commands, open = append(commands, c), prompted
		case open:
			last := &commands[len(commands)-1]
			if last.text += whole; line != "" && line != "..." && line != "…" {
				last.output = append(last.output, line)
			}
		}
	}
	return commands
}

func TestCommandsInAPage(t *testing.T) {
	page := strings.ReplaceAll("'''python a.py\ncaa = 1\n'''\nProse.\n'''\ncaa help\nnot one\n'''\n"+
		"<!-- slow -->\n'''console\n$ caa \\\nverify\n  fine\n…\n'''\n'''sh\n# A comment.\necho\n'''\n", "'''", "```")
	require.Equal(t, []shownCommand{
		{line: "cat a.py", file: "a.py", text: "caa = 1\n"},
		{line: "caa help"},
		{line: "caa verify", output: []string{"fine"}, slow: true, text: "  fine\n…\n"},
		{line: "echo"},
	}, commandsIn(page))
}
