package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/cli/stream"
)

// parseAssignment reads symbols by number or by name. A number is never a name.
func parseAssignment(command *cobra.Command, in *caa.Instance, list string) (caa.Assignment, error) {
	symbols := map[string]int{}
	const shared = -2
	for i := range in.Symbols() {
		if _, taken := symbols[in.SymbolName(i)]; taken {
			symbols[in.SymbolName(i)] = shared
		} else {
			symbols[in.SymbolName(i)] = i
		}
	}
	items, err := assignmentItems(command, list)
	a := make(caa.Assignment, len(items))
	for j, item := range items {
		symbol, isName := symbols[item]
		switch number, err := strconv.ParseUint(item, 10, 31); {
		case err == nil:
			a[j] = int(number) - 1
		case !isName:
			return nil, fmt.Errorf("position %d: %.40q is neither a symbol's number nor its name, nor 0 for none", j+1, item)
		case symbol == shared:
			return nil, fmt.Errorf("position %d: several symbols are named %.40q, so give its number", j+1, item)
		default:
			a[j] = symbol
		}
	}
	return a, err
}

// assignmentItems splits a list at its commas or, if it has none, at its blanks.
func assignmentItems(command *cobra.Command, list string) ([]string, error) {
	if path, isFile := strings.CutPrefix(list, "@"); isFile {
		var err error
		if list, _, err = stream.ReadText(command, path); err != nil {
			return nil, err
		}
		var answer struct{ Assignment json.RawMessage }
		if json.Unmarshal([]byte(list), &answer) == nil {
			if err := certificate.CheckKeys([]byte(list)); err != nil {
				return nil, err
			}
			list = string(answer.Assignment)
		}
	}
	list = strings.TrimSpace(list)
	if strings.HasPrefix(list, "[") && strings.HasSuffix(list, "]") && json.Valid([]byte(list)) {
		list = list[1 : len(list)-1]
	}
	if list == "" {
		return nil, errors.New("there is no list of symbols")
	}
	if !strings.Contains(list, ",") {
		return strings.Fields(list), nil
	}
	items := strings.Split(list, ",")
	for j, item := range items {
		items[j] = strings.TrimSpace(item)
	}
	return items, nil
}
