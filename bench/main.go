// Command bench compares jrlink with its peers, whole process against whole process, and
// prints a Markdown table of ratios against their targets. Each group of comparisons is a
// file, and has a line in groups. docs/performance.md gives the method.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// group is a set of comparisons that share their programs.
type group struct {
	name string
	run  func(*session) error
}

var groups = []group{
	{"sort", linkSort},
	{"checks", linkChecks},
	{"methods", linkMethods},
	{"scaling", linkScaling},
	{"kernels", runKernels},
	{"footprint", runFootprint},
	{"plugin-calls", measurePlugins("calls")},
	{"plugin-polls", measurePlugins("polls")},
	{"plugin-leaks", measurePlugins("leaks")},
	{"standard-sort", runStandardSort},
	{"cache", runStandardCache},
	{"regex", runStandardRegex},
	{"bpf", runStandardBPF},
	{"numeric", optimised(runNumeric)},
	{"stream", optimised(runStream)},
	{"interp", optimised(runInterp)},
	{"fft", optimised(runFFT)},
	{"image", optimised(runImage)},
}

// The tiers, as jrlink's flags.
const (
	direct     = "-O0"
	optimising = "-O2"
)

func main() {
	var s session
	onlyDirect := flag.Bool("O0", false, "measure the direct tier (default both)")
	onlyOptimising := flag.Bool("O2", false, "measure the optimising tier (default both)")
	flag.IntVar(&s.runs, "runs", 5, "take the median of `N` runs; quick commands get five times as many")
	flag.BoolVar(&s.cpu, "cpu", false, "compare CPU time, which is steadier on a busy machine, in place of elapsed time")
	flag.StringVar(&s.bin, "bin", "../bin", "the `FOLDER` of jr and jrlink")
	flag.StringVar(&s.keep, "keep", "", "work in `FOLDER`, and leave the programs there")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, "usage: make bench ARGS='[FLAG...] [GROUP...]'\ngroups:")
		for _, g := range groups {
			fmt.Fprint(os.Stderr, " ", g.name)
		}
		fmt.Fprintln(os.Stderr)
		flag.PrintDefaults()
	}
	flag.Parse()
	chosen := slices.DeleteFunc(slices.Clone(groups), func(g group) bool {
		return flag.NArg() > 0 && !slices.Contains(flag.Args(), g.name)
	})
	if len(chosen) < flag.NArg() || s.runs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	if *onlyDirect || !*onlyOptimising {
		s.tiers = append(s.tiers, direct)
	}
	if *onlyOptimising || !*onlyDirect {
		s.tiers = append(s.tiers, optimising)
	}
	err := s.run(chosen)
	fmt.Print(s.report())
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", strings.TrimSpace(err.Error()))
		os.Exit(1)
	}
}

// run gives each group an empty folder to work in.
func (s *session) run(chosen []group) (err error) {
	root := s.keep
	if root == "" {
		if root, err = os.MkdirTemp("", "jrlink-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(root)
	}
	for _, path := range []*string{&root, &s.bin, &s.sources} {
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	for _, g := range chosen {
		fmt.Fprintln(os.Stderr, "measuring", g.name)
		s.folder = filepath.Join(root, g.name)
		if err := os.MkdirAll(s.folder, 0o777); err != nil {
			return err
		}
		if err := g.run(s); err != nil {
			return fmt.Errorf("%s: %w", g.name, err)
		}
	}
	return nil
}
