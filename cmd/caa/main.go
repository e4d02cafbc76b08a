// Command caa is a polyhedral workbench for Connected Assignment in Arrays.
package main

import (
	"os"

	"github.com/connected-assignment/caa/internal/cli"
)

func main() { os.Exit(cli.Main()) }
