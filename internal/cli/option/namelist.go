package option

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/separation"
)

// A nameList is a flag that takes several names out of a fixed set. A second use adds to the first.
type nameList struct {
	target *[]string
	noun   string
	names  []string
	// isPath, if set, admits the files that files describes.
	isPath  func(string) bool
	files   string
	changed bool
}

// AddNameList adds a nameList whose default is what target holds.
func AddNameList(command *cobra.Command, target *[]string, flag, usage string, names []string) {
	command.Flags().Var(&nameList{target: target, noun: flag, names: names}, flag, usage+": a list out of "+strings.Join(names, ", "))
	Complete(command, flag, names)
}

// AddFamilies adds --family, a list of the names and of scripts.
func AddFamilies(command *cobra.Command, target *[]string, usage string, names []string) {
	list := &nameList{target: target, noun: "family", names: names, isPath: family.IsScript, files: "a script whose name ends in .star"}
	command.Flags().Var(list, "family", usage+": a list out of "+list.choices())
	completeWithFiles(command, "family", names)
}

func (l *nameList) Type() string   { return "list" }
func (l *nameList) String() string { return strings.Join(*l.target, ",") }

func (l *nameList) choices() string {
	if l.files == "" || len(l.names) == 0 {
		return strings.Join(l.names, ", ") + l.files
	}
	return strings.Join(l.names, ", ") + ", or " + l.files
}

func (l *nameList) Set(text string) error {
	if !l.changed {
		*l.target, l.changed = nil, true
	}
	for item := range strings.SplitSeq(text, ",") {
		name := strings.ToLower(strings.TrimSpace(item))
		if !slices.Contains(l.names, name) {
			if name = strings.TrimSpace(item); l.isPath == nil || !l.isPath(name) {
				return fmt.Errorf("unknown %s %q: choose from %s", l.noun, item, l.choices())
			}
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

func newCutList(target *[]string) *cutList {
	return &cutList{nameList{target: target, noun: "family of cuts", names: separation.Families(), isPath: isFamilyFile,
		files: "the path of a script (.star) or of a list of inequalities"}}
}

// isFamilyFile tells a path from a mistyped name.
func isFamilyFile(item string) bool {
	_, err := os.Stat(item)
	return err == nil || family.IsScript(item) || strings.HasSuffix(item, ".txt") || strings.ContainsAny(item, `/\`)
}

// AddCuts adds --cuts, whose default is what families holds.
func AddCuts(command *cobra.Command, families *[]string) {
	list := newCutList(families)
	command.Flags().Var(list, "cuts", "families of cuts: none, or a list out of "+list.choices())
	CompleteCuts(command)
}

// ParseCuts returns the items of one value of --cuts.
func ParseCuts(text string) (items []string, err error) {
	err = newCutList(&items).Set(text)
	return items, err
}

// CompleteCuts makes the shell offer values for --cuts.
func CompleteCuts(command *cobra.Command) {
	completeWithFiles(command, "cuts", append(separation.Families(), "none"))
}

// completeWithFiles is Complete, except that the shell offers files where no name fits.
func completeWithFiles(command *cobra.Command, flag string, names []string) {
	// This fails only for a flag that is missing or registered twice.
	_ = command.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, _ []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
		for _, name := range names {
			if offer := typed[:strings.LastIndex(typed, ",")+1] + name; strings.HasPrefix(offer, typed) {
				offers = append(offers, offer)
			}
		}
		return offers, cobra.ShellCompDirectiveDefault
	})
}

func (l *cutList) Set(text string) error {
	if strings.EqualFold(text, "none") {
		*l.target, l.changed = []string{}, true
		return nil
	}
	return l.nameList.Set(text)
}
