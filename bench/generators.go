package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strconv"
)

// The groups here time programs that the standard components generate, in the optimising tier only.

// linkClient links GROUP/client.jr, applied to some JR arguments, as the program name.
func (s *session) linkClient(group, arguments, name string) *command {
	return s.jrlink("-L", s.source(group), "-e", "import client; client "+arguments, "-o", name)
}

// race measures programs that must all print what the first does. Nil stands for an absent peer.
func (s *session) race(programs ...*command) error {
	programs = slices.DeleteFunc(slices.Clone(programs), func(c *command) bool { return c == nil })
	first := exec.Command(programs[0].args[0], programs[0].args[1:]...)
	first.Dir = s.folder
	output, err := first.Output()
	if err != nil {
		return fmt.Errorf("%s: %w", first, err)
	}
	for _, c := range programs {
		c.prints(string(output))
	}
	return s.measure(s.quickRuns(), programs...)
}

// optimised runs a group only if the optimising tier is wanted.
func optimised(run func(*session) error) func(*session) error {
	return func(s *session) error {
		if !slices.Contains(s.tiers, optimising) {
			return nil
		}
		return run(s)
	}
}

// runNumeric compares arithmetic on a known operand with general loops in C.
func runNumeric(s *session) error {
	gcc := s.peer("gcc", "-O2", s.source("numeric", "general.c"), "-o", "general")
	if err := s.once(gcc, s.linkClient("numeric", "", "app")); err != nil {
		return err
	}
	for _, w := range []struct{ name, count, title string }{
		{"power", "20000000", "x¹³"},
		{"polynomial", "10000000", "a polynomial of degree 12"},
		{"modpow30", "1000000", "x⁶⁵⁵³⁷ modulo 30 bits"},
		{"modpow62", "600000", "x⁶⁵⁵³⁷ modulo 62 bits"},
		{"dot", "3000000", "a dot product of 64, a quarter not zero"},
		{"dense", "600000", "a dense 16 × 16 matrix"},
		{"sparse", "100000", "a 200 × 200 matrix, 2.5% not zero"},
	} {
		ours, general := run("./app", w.name, w.count), builtBy(gcc, "", "./general", w.name, w.count)
		if err := s.race(ours, general); err != nil {
			return err
		}
		s.faster("`numeric`: "+w.title, optimising, ours, "`gcc -O2`", general, atLeast(1))
	}
	return nil
}

// runStream compares pipelines with the loops that one would write.
func runStream(s *session) error {
	if err := s.once(s.linkClient("stream", "true", "fused"), s.linkClient("stream", "false", "written")); err != nil {
		return err
	}
	for _, w := range [][2]string{
		{"squares", "filter and map"}, {"dot", "zip"}, {"nested", "flatMap and take"}, {"filters", "zip of two filters"},
	} {
		ours, written := run("./fused", w[0]), run("./written", w[0])
		if err := s.race(ours, written); err != nil {
			return err
		}
		s.relative("`stream`: "+w[1], optimising, ours, "the loop", written, atMost(1.1))
	}
	return nil
}

// runInterp compares compiled bytecode with the interpreter made from the same cases, and with plain Java.
func runInterp(s *session) error {
	for _, w := range [][2]string{{"collatz", "5"}, {"sieve", "180"}} {
		var programs []*command
		for _, way := range []string{"compiled", "interpreted", "direct"} {
			if err := s.once(s.linkClient("interp", fmt.Sprintf("%q %q", w[0], way), way)); err != nil {
				return err
			}
			programs = append(programs, run("./"+way, w[1]))
		}
		if err := s.race(programs...); err != nil {
			return err
		}
		s.faster("`interp`: "+w[0], optimising, programs[0], "the interpreter", programs[1], atLeast(3))
		s.relative("`interp`: "+w[0], optimising, programs[0], "written directly", programs[2], atMost(1.2))
	}
	return nil
}

// runFFT compares transforms with FFTW's measured plans, without SIMD and with it.
func runFFT(s *session) error {
	gcc := s.peer("gcc", "-O2", s.source("fft", "fftw.c"), "-o", "fftw", "-lfftw3", "-lm")
	if gcc != nil && s.once(gcc) != nil {
		gcc, s.missing = nil, append(s.missing, "libfftw3-dev")
	}
	for _, n := range []int{16, 64, 256, 1024, 4096, 360, 1009} {
		size, rounds := strconv.Itoa(n), strconv.Itoa(200_000/n)
		ours := run("./app", rounds)
		scalar, simd := builtBy(gcc, "", "./fftw", size, rounds, "scalar"), builtBy(gcc, "", "./fftw", size, rounds, "simd")
		if err := s.once(s.linkClient("fft", size, "app"),
			builtBy(gcc, "", "./fftw", size, "plan", "scalar"), builtBy(gcc, "", "./fftw", size, "plan", "simd")); err != nil {
			return err
		}
		if err := s.race(ours, scalar, simd); err != nil {
			return err
		}
		s.relative("`fft`: size "+size, optimising, ours, "FFTW, no SIMD", scalar, atMost(1.5))
		s.relative("`fft`: size "+size, optimising, ours, "FFTW", simd, target{})
	}
	return nil
}

// runImage compares pictures with the same combinators as Go closures.
func runImage(s *session) error {
	build := exec.Command("go", "-C", s.sources, "build", "-buildvcs=false", "-o", s.folder, "./image/closures")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	var all, peers []*command
	for _, name := range []string{"swirl", "moire", "plaid", "layers"} {
		const frames = "15"
		ours, closures := run("./app", frames), run("./closures", name, frames)
		if err := s.once(s.linkClient("image", strconv.Quote(name), "app")); err != nil {
			return err
		}
		if err := s.race(ours, closures); err != nil {
			return err
		}
		s.faster("`image`: "+name, optimising, ours, "Go closures", closures, target{})
		all, peers = append(all, ours), append(peers, closures)
	}
	s.faster("`image`: geometric mean", optimising, geometricMean(all), "Go closures", geometricMean(peers), atLeast(10))
	return nil
}
