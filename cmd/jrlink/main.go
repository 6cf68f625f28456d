// Command jrlink links generative components into a native program.
package main

import (
	"os"

	"github.com/jrlink/jrlink/cmd/internal/cli"
)

func main() { os.Exit(cli.JRLink()) }
