// Command jr compiles, runs and publishes generative components.
package main

import (
	"os"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/cmd/internal/publish"
	"github.com/jrlink/jrlink/cmd/internal/repl"
)

func main() { os.Exit(cli.JR(append(publish.Commands(), repl.Command())...)) }
