package cli

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

// searchPath is the value of -L.
type searchPath []string

func (p *searchPath) register(command *cobra.Command) {
	command.Flags().StringArrayVarP((*[]string)(p), "library-path", "L", nil, "look for components in `DIR` too, before those of JRPATH")
}

func (p searchPath) option() loader.Option {
	return loader.WithSearchPath(append(p, filepath.SplitList(os.Getenv("JRPATH"))...)...)
}

// SearchPathFlag gives a command -L, and returns what gives the search path once the flags are parsed.
func SearchPathFlag(command *cobra.Command) func() loader.Option {
	var p searchPath
	p.register(command)
	return func() loader.Option { return p.option() }
}

// quantity is a flag's positive number, which may end in K, M, G or T.
type quantity struct {
	value *int64
	kilo  float64 // 1000 or 1024
	limit float64
}

func (q quantity) String() string { return "" }

func (q quantity) Type() string { return "N" }

func (q quantity) Set(text string) error {
	text, scale := strings.ToUpper(text), 1.0
	if q.kilo == 1024 {
		text = strings.TrimSuffix(strings.TrimSuffix(text, "IB"), "B")
	}
	if n := len(text) - 1; n > 0 && strings.Contains("KMGT", text[n:]) {
		text, scale = text[:n], math.Pow(q.kilo, float64(1+strings.Index("KMGT", text[n:])))
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	switch n *= scale; {
	case err != nil || math.IsNaN(n) || n < 1:
		return errors.New("expected a positive number, such as 500000 or 64M")
	case n > q.limit:
		return errors.New("the most is " + strconv.FormatFloat(q.limit, 'f', 0, 64))
	}
	*q.value = int64(min(n, 1<<62))
	return nil
}
