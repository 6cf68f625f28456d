package cli

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

// LimitFlags gives a command the flags that bound a link, and returns what gives their values once they are parsed.
func LimitFlags(command *cobra.Command) func() loader.Limits {
	var limits loader.Limits
	add := func(name string, q quantity, usage string) {
		command.Flags().Var(q, name, usage)
		Complete(command, name, cobra.NoFileCompletions)
	}
	add("max-fuel", quantity{&limits.Fuel, 1000, math.MaxInt64}, "let meta-code run about `N` instructions (default 4G)")
	add("max-memory", quantity{&limits.Memory, 1024, 4 << 30}, "let meta-code allocate `SIZE` bytes (default 512M)")
	add("max-code", quantity{&limits.Code, 1000, math.MaxInt64}, "let the program expand to `N` combinators (default 10M)")
	return func() loader.Limits { return limits }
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
