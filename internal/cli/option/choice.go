package option

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// A Choice is one of the values that a flag can take, with its name.
type Choice[T comparable] struct {
	Name  string
	Value T
}

// Names returns an option for each value, named by itself.
func Names[T ~string](values ...T) []Choice[T] {
	options := make([]Choice[T], len(values))
	for k, value := range values {
		options[k] = Choice[T]{string(value), value}
	}
	return options
}

// AddChoice adds a flag that takes one of the options. The first is the default.
func AddChoice[T comparable](command *cobra.Command, target *T, name, usage string, options []Choice[T]) {
	*target = options[0].Value
	flag := choiceFlag[T]{target, options}
	command.Flags().Var(flag, name, usage+": "+strings.Join(flag.names(), ", "))
	Complete(command, name, flag.names())
}

type choiceFlag[T comparable] struct {
	target  *T
	options []Choice[T]
}

func (f choiceFlag[T]) names() []string {
	names := make([]string, len(f.options))
	for k, o := range f.options {
		names[k] = o.Name
	}
	return names
}

func (f choiceFlag[T]) Type() string { return "string" }

func (f choiceFlag[T]) String() string {
	for _, o := range f.options {
		if o.Value == *f.target {
			return o.Name
		}
	}
	return ""
}

func (f choiceFlag[T]) Set(name string) error {
	for _, o := range f.options {
		if strings.EqualFold(o.Name, name) {
			*f.target = o.Value
			return nil
		}
	}
	return fmt.Errorf("choose from %s", strings.Join(f.names(), ", "))
}
