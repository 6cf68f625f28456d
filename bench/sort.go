package main

import "os"

// linkSort links a client with a sorting component, against the same job in C++ templates.
func linkSort(s *session) error {
	input, err := os.ReadFile(s.source("sort", "input.txt"))
	if err != nil {
		return err
	}
	output, err := os.ReadFile(s.source("sort", "output.txt"))
	if err != nil {
		return err
	}
	sorts := func(build *command, program string) *command {
		c := builtBy(build, string(output), program)
		if c != nil {
			c.input = string(input)
		}
		return c
	}
	cpp := s.peer("g++", "-O2", s.source("sort", "sort.cpp"), "-o", "peer")
	err = s.once(s.jr("compile", s.source("sort", "client.jr"), "-o", "client.jrb"),
		s.jr("compile", s.source("sort", "sortcomp.jr"), "-o", "sortcomp.jrb"), cpp, sorts(cpp, "./peer"))
	if err != nil {
		return err
	}
	for _, tier := range s.tiers {
		link := func(flags ...string) *command {
			return s.jrlink(append([]string{tier, "client.jrb", "sortcomp.jrb", "-o", "app"}, flags...)...)
		}
		warm, cold := link(), link()
		cold.emptyCache = true
		if err := s.once(warm, sorts(warm, "./app")); err != nil {
			return err
		}
		if err := s.measure(s.quickRuns(), warm, cold, cpp); err != nil {
			return err
		}
		s.faster("Linking the sort", tier, warm, "`g++ -O2`", cpp, atLeast(20))
		s.faster("Linking the sort, empty cache", tier, cold, "`g++ -O2`", cpp, atLeast(5))
		s.absolute("Linking the sort, peak memory", tier, megabytes(max(warm.memory, cold.memory)), "MB", atMost(60))
		if err := s.compareTargets("Linking the sort for SPARC", tier, link); err != nil {
			return err
		}
	}
	return nil
}

// compareTargets times one link for both targets.
func (s *session) compareTargets(work, tier string, link func(flags ...string) *command) error {
	amd64, sparc := link("--target", "amd64"), link("--target", "sparc")
	if err := s.measure(s.quickRuns(), amd64, sparc); err != nil {
		return err
	}
	s.relative(work, tier, sparc, "amd64", amd64, atMost(1.2))
	return nil
}
