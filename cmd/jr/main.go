// Command jr compiles and runs generative components.
package main

import (
	"os"

	"github.com/jrlink/jrlink/cmd/internal/cli"
)

func main() { os.Exit(cli.JR()) }
