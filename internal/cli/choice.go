package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// An option is one of the values that a flag can take, with its name.
type option[T comparable] struct {
	name  string
	value T
}

// namedOptions returns an option for each value, named by itself.
func namedOptions[T ~string](values ...T) []option[T] {
	options := make([]option[T], len(values))
	for k, value := range values {
		options[k] = option[T]{string(value), value}
	}
	return options
}

// addChoiceFlag adds a flag that takes one of the options. The first is the default.
func addChoiceFlag[T comparable](command *cobra.Command, target *T, name, usage string, options []option[T]) {
	*target = options[0].value
	flag := choiceFlag[T]{target, options}
	command.Flags().Var(flag, name, usage+": "+strings.Join(flag.names(), ", "))
	complete(command, name, flag.names())
}

type choiceFlag[T comparable] struct {
	target  *T
	options []option[T]
}

func (f choiceFlag[T]) names() []string {
	names := make([]string, len(f.options))
	for k, o := range f.options {
		names[k] = o.name
	}
	return names
}

func (f choiceFlag[T]) Type() string { return "string" }

func (f choiceFlag[T]) String() string {
	for _, o := range f.options {
		if o.value == *f.target {
			return o.name
		}
	}
	return ""
}

func (f choiceFlag[T]) Set(name string) error {
	for _, o := range f.options {
		if strings.EqualFold(o.name, name) {
			*f.target = o.value
			return nil
		}
	}
	return fmt.Errorf("choose from %s", strings.Join(f.names(), ", "))
}
