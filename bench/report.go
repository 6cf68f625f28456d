package main

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// row is a line of the table.
type row struct {
	work, tier string
	ours, peer string
	figure     float64
	unit       string
	target     target
}

// target is a bound on a row's figure. The zero value is none.
type target struct {
	bound   float64
	atLeast bool
}

func atMost(bound float64) target  { return target{bound: bound} }
func atLeast(bound float64) target { return target{bound: bound, atLeast: true} }

// in returns t for one tier, and no target for the other.
func (t target) in(only, tier string) target {
	if tier != only {
		return target{}
	}
	return t
}

func (t target) describe(figure float64, unit string) string {
	if t.bound == 0 {
		return ""
	}
	words, met := "at most", figure <= t.bound
	if t.atLeast {
		words, met = "at least", figure >= t.bound
	}
	text := fmt.Sprintf("%s %g%s", words, t.bound, unit)
	if !met {
		text += ": **missed**"
	}
	return text
}

// faster adds how many times faster ours is than a peer, if that was at hand.
func (s *session) faster(work, tier string, ours *command, name string, peer *command, t target) {
	if peer != nil {
		s.rows = append(s.rows, row{work, tier, milliseconds(ours.took), name + ": " + milliseconds(peer.took), ratio(peer, ours), "× faster", t})
	}
}

// relative adds the time of ours as a multiple of a peer's, if that was at hand.
func (s *session) relative(work, tier string, ours *command, name string, peer *command, t target) {
	if peer != nil {
		s.rows = append(s.rows, row{work, tier, milliseconds(ours.took), name + ": " + milliseconds(peer.took), ratio(ours, peer), "×", t})
	}
}

// absolute adds a figure that has no peer.
func (s *session) absolute(work, tier string, figure float64, unit string, t target) {
	s.rows = append(s.rows, row{work: work, tier: tier, figure: figure, unit: " " + unit, target: t})
}

func ratio(a, b *command) float64         { return float64(a.took) / float64(b.took) }
func megabytes(bytes int64) float64       { return float64(bytes) / 1e6 }
func milliseconds(d time.Duration) string { return number(d.Seconds()*1000) + " ms" }

// number writes three significant digits, or a whole number.
func number(x float64) string {
	decimals := 0
	for limit := 100.0; x < limit && decimals < 2; limit /= 10 {
		decimals++
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// report returns the results as docs/performance.md shows them.
func (s *session) report() string {
	if len(s.rows) == 0 && len(s.missing) == 0 {
		return ""
	}
	var b strings.Builder
	clock := "Elapsed"
	if s.cpu {
		clock = "CPU"
	}
	fmt.Fprintf(&b, "%s time on %s, %d cores.\n\n", clock, processor(), runtime.NumCPU())
	b.WriteString("| Work | Tier | jrlink | Peer | Result | Target |\n|---|---|---|---|---|---|\n")
	for _, r := range s.rows {
		fmt.Fprintf(&b, "| %s | `%s` | %s | %s | %s%s | %s |\n", r.work, r.tier, r.ours, r.peer, number(r.figure), r.unit, r.target.describe(r.figure, r.unit))
	}
	if len(s.missing) > 0 {
		fmt.Fprintf(&b, "\nNot installed, so not compared: %s.\n", strings.Join(s.missing, ", "))
	}
	return b.String()
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return runtime.GOARCH
}
