package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/terminal"
	"github.com/jrlink/jrlink/internal/diag"
)

var colours = diag.Style{Position: "\x1b[1m", Message: "\x1b[1;31m", Note: "\x1b[36m", Caret: "\x1b[1;32m", End: "\x1b[0m"}

// Report prints a command's error on standard error.
func Report(command *cobra.Command, err error) {
	var style diag.Style
	if terminal.Colour(os.Stderr) {
		style = colours
	}
	list, text := diag.Errors(err), err.Error()
	if list == nil {
		list = diag.List{{Message: text}}
		text = list.Styled(style)
	} else {
		// What wraps the list keeps its own words.
		text = strings.Replace(text, list.Error(), list.Styled(style), 1)
	}
	if list[0].At.File == nil {
		text = command.Root().Name() + ": " + text
	}
	fmt.Fprintln(os.Stderr, text)
}

// reportEach runs f on each file, going on after errors. It prints all but the last, which it returns.
func reportEach(command *cobra.Command, files []string, f func(file string) error) (last error) {
	for _, file := range files {
		if err := f(file); err != nil {
			if last != nil {
				Report(command, last)
			}
			last = err
		}
	}
	return last
}
