package cli

import (
	"fmt"
	"net"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/internal/web"
)

func newServe() *cobra.Command {
	var address string
	var paths []string
	command := &cobra.Command{
		Use:   "serve",
		Short: "Serve a page where cuts can be seen working",
		Long: `Serve a page on which to step through branch-and-cut, judge an inequality, and
browse the facets of small polytopes. It needs no network. Ctrl-C ends it.

Scripts are read once, at the start. The page cannot send one.

It has no password: with an address other than loopback, anyone who can reach
this machine can use it.`,
		Example: `  caa serve
  caa serve --addr 127.0.0.1:0   # any free port
  caa serve --family my.star`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return serve(command, address, paths) },
	}
	command.Flags().StringVar(&address, "addr", "127.0.0.1:8016", "the `host:port` to listen on; no host means loopback")
	command.Flags().StringSliceVar(&paths, "family", nil, "offer these `files` on the page too: scripts (.star) and lists of inequalities")
	command.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if name == "cuts" { // as the same files are given to solve
			return "family"
		}
		return pflag.NormalizedName(name)
	})
	return command
}

func serve(command *cobra.Command, address string, paths []string) error {
	families, err := pageFamilies(command, paths)
	if err != nil {
		return err
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return exit.BadInputf("--addr %q is not a host and a port, such as 127.0.0.1:8016", address)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil {
		return exit.BadInputf("%w; choose another --addr, such as 127.0.0.1:0 for any free port", err)
	}
	bound, shown := listener.Addr().(*net.TCPAddr), host
	if !bound.IP.IsLoopback() {
		command.PrintErrln("caa: anyone who can reach this machine can use the page")
	}
	if bound.IP.IsUnspecified() {
		shown = "127.0.0.1"
	}
	fmt.Fprintf(command.OutOrStdout(), "http://%s/\n", net.JoinHostPort(shown, strconv.Itoa(bound.Port)))
	command.PrintErrln("Open this address in a browser. Ctrl-C ends the server.")
	return web.Serve(command.Context(), listener, host, families)
}

func pageFamilies(command *cobra.Command, paths []string) (web.Families, error) {
	chosen, err := openCuts(command, paths)
	if err != nil {
		return web.Families{}, err
	}
	scripts, _, err := loadScripts(command, paths)
	return web.Families{Separators: chosen.own, Scripts: slices.DeleteFunc(scripts, func(s *family.Script) bool { return !s.HasMembers() })}, err
}
