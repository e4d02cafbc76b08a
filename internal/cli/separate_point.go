package cli

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/polytope"
)

func (f *separateFlags) separatePoint(ctx context.Context, command *cobra.Command) (separationReport, error) {
	err := cmp.Or(option.Refuse(command, "--point", "cuts", "hunt", "class", "seed", "top"), exit.BadInput(f.space.Check()))
	if err == nil && f.point == "-" {
		f.point, _, err = stream.ReadText(command, "-")
	}
	if err != nil {
		return separationReport{}, err
	}
	coordinates, point, err := parsePoint(f.space, f.point)
	if err != nil {
		return separationReport{}, exit.BadInputf("--point: %w", err)
	}
	bar := progress.New(command.ErrOrStderr(), "separating", progress.Unknown)
	defer bar.Close()
	s, err := explore.Separate(ctx, f.space, coordinates, point)
	if err != nil {
		return separationReport{}, err
	}
	return reportSeparation(ctx, f.space, coordinates, point, s)
}

// parsePoint reads entries such as "x[1,2..3] = 1/2", apart by blanks, commas or semicolons.
func parsePoint(space polytope.Space, text string) (coordinates polytope.Coordinates, point []*big.Rat, err error) {
	const separators = " \t\r\n,;"
	for text = strings.Trim(text, separators); text != "" || point == nil; text = strings.TrimLeft(text, separators) {
		name, rest, ok := strings.Cut(text, "=")
		if name = strings.TrimSpace(name); !ok || strings.Count(name, "]") != 1 || !strings.ContainsAny(name[:1], "xzXZ") || !strings.HasSuffix(name, "]") {
			return 0, nil, fmt.Errorf("expected an entry such as x[1,2..3]=1/2, not %.40q", text)
		}
		variable, err := polytope.Parse(space, name+" <= 0")
		if err != nil {
			return 0, nil, err
		}
		if point == nil {
			coordinates, point = variable.Coordinates(), make([]*big.Rat, len(variable.Coefficients()))
		}
		k := slices.IndexFunc(variable.Coefficients(), func(c *big.Int) bool { return c.Sign() != 0 })
		if variable.Coordinates() != coordinates || k < 0 || point[k] != nil {
			return 0, nil, fmt.Errorf("%q is given twice, or mixes x and z", name)
		}
		rest = strings.TrimSpace(rest)
		end := strings.IndexAny(rest+" ", separators)
		if point[k], err = polyfile.ParseNumber(rest[:end]); err != nil {
			return 0, nil, err
		}
		text = rest[end:]
	}
	return coordinates, point, nil
}
