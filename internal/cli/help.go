package cli

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
)

// addHelpAndCompletion adds cobra's own commands, and holds them to the rules of
// the others: each has an example, and a wrong argument has exit code 2.
func addHelpAndCompletion(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Example = "  caa help solve\n  caa help draw inequality"
			command.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			mendCompletion(command)
		}
	}
}

func mendCompletion(completion *cobra.Command) {
	examples := map[string]string{
		"bash":       "  source <(caa completion bash)",
		"zsh":        "  source <(caa completion zsh)",
		"fish":       "  caa completion fish | source",
		"powershell": "  caa completion powershell | Out-String | Invoke-Expression",
	}
	for _, shell := range completion.Commands() {
		shell.Example = examples[shell.Name()]
	}
	completion.Example = examples["bash"]
	completion.RunE = func(*cobra.Command, []string) error {
		return exit.BadInputf("say which shell: bash, zsh, fish or powershell")
	}
}
