// Command jr compiles, runs and publishes generative components.
package main

import (
	"os"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/cmd/internal/publish"
)

func main() { os.Exit(cli.JR(publish.Commands()...)) }
