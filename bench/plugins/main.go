// Command plugins measures plugins against their peers inside one process, and prints the figures
// as JSON for the benchmarks' command, which runs it in its own folder.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"syscall"
	"time"

	"github.com/jrlink/jrlink/loader"
)

var (
	runs   = flag.Int("runs", 5, "take the median of `N` runs; quick work gets five times as many")
	cpu    = flag.Bool("cpu", false, "compare CPU time in place of elapsed time")
	folder = flag.String("folder", os.TempDir(), "work in `FOLDER`")
)

var (
	parts = map[string]func(*report){"calls": measureCalls, "polls": measurePolls, "leaks": measureLeaks}
	tiers = map[string]loader.Tier{"-O0": loader.Direct, "-O2": loader.Optimising}
)

// figure is a row of the table.
type figure struct {
	Work, Tier, Ours, Peer, Unit string
	Figure, AtMost               float64
}

// report gathers figures, for one tier after another.
type report struct {
	tier    string
	figures []figure
}

func main() {
	if flag.Parse(); flag.NArg() < 2 || parts[flag.Arg(0)] == nil {
		fmt.Fprintln(os.Stderr, "usage: plugins [FLAG...] calls|polls|leaks TIER...")
		os.Exit(2)
	}
	var r report
	for _, r.tier = range flag.Args()[1:] {
		parts[flag.Arg(0)](&r)
	}
	check(json.NewEncoder(os.Stdout).Encode(r.figures))
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "plugins:", err)
		os.Exit(1)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func (r *report) newLoader(options ...loader.Option) *loader.Loader {
	return must(loader.New(append(options, loader.WithTier(tiers[r.tier]), loader.WithCache(""))...))
}

// relative adds one time, in nanoseconds, as a multiple of another. A bound of 0 is none.
func (r *report) relative(work string, ours float64, name string, peer, bound float64) {
	r.figures = append(r.figures, figure{work, r.tier, duration(ours), name + ": " + duration(peer), "×", ours / peer, bound})
}

func (r *report) absolute(work string, value float64, unit string) {
	r.figures = append(r.figures, figure{Work: work, Tier: r.tier, Figure: value, Unit: " " + unit})
}

func duration(nanoseconds float64) string {
	unit := 0
	for ; nanoseconds >= 999.5 && unit < 3; unit++ {
		nanoseconds /= 1000
	}
	return fmt.Sprintf("%.3g %s", nanoseconds, [...]string{"ns", "µs", "ms", "s"}[unit])
}

// now counts the CPU time of child processes too.
func now() time.Duration {
	if !*cpu {
		return time.Duration(time.Now().UnixNano())
	}
	var own, children syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &own))
	check(syscall.Getrusage(syscall.RUSAGE_CHILDREN, &children))
	return time.Duration(own.Utime.Nano() + own.Stime.Nano() + children.Utime.Nano() + children.Stime.Nano())
}

// work does something count times.
type work struct {
	count int
	do    func(count int)
	took  *float64 // the median for once, in nanoseconds
}

// measure does the works in turn, round after round, so that a change in the machine's load falls on all alike.
func measure(rounds int, works ...work) {
	times := make([][]time.Duration, len(works))
	for range rounds {
		for i, w := range works {
			start := now()
			w.do(w.count)
			times[i] = append(times[i], now()-start)
		}
	}
	for i, w := range works {
		slices.Sort(times[i])
		*w.took = float64(times[i][rounds/2]) / float64(w.count)
	}
}
