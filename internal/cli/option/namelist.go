package option

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/separation"
)

// A nameList is a flag that takes several names out of a fixed set. A second use adds to the first.
type nameList struct {
	target  *[]string
	noun    string
	names   []string
	changed bool
}

// AddNameList adds a nameList whose default is what target holds.
func AddNameList(command *cobra.Command, target *[]string, flag, usage string, names []string) {
	command.Flags().Var(&nameList{target: target, noun: flag, names: names}, flag, usage+": a list out of "+strings.Join(names, ", "))
	Complete(command, flag, names)
}

func (l *nameList) Type() string   { return "list" }
func (l *nameList) String() string { return strings.Join(*l.target, ",") }

func (l *nameList) Set(text string) error {
	if !l.changed {
		*l.target, l.changed = nil, true
	}
	for item := range strings.SplitSeq(text, ",") {
		name := strings.ToLower(strings.TrimSpace(item))
		if !slices.Contains(l.names, name) {
			return fmt.Errorf("unknown %s %q: choose from %s", l.noun, item, strings.Join(l.names, ", "))
		}
		if slices.Contains(*l.target, name) {
			return fmt.Errorf("%s is listed twice", name)
		}
		*l.target = append(*l.target, name)
	}
	return nil
}

// A cutList is the value of --cuts: a nameList that "none" empties.
type cutList struct{ nameList }

// AddCuts adds --cuts, whose default is what families holds.
func AddCuts(command *cobra.Command, families *[]string) {
	names := separation.Families()
	list := &cutList{nameList{target: families, noun: "family of cuts", names: names}}
	command.Flags().Var(list, "cuts", "families of cuts: none, or a list out of "+strings.Join(names, ", "))
	Complete(command, "cuts", append(slices.Clip(names), "none"))
}

func (l *cutList) Set(text string) error {
	if strings.EqualFold(text, "none") {
		*l.target, l.changed = []string{}, true
		return nil
	}
	return l.nameList.Set(text)
}
