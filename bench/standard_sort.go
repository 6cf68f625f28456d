package main

import "os"

// runStandardSort sorts random ints with the standard sort, against C, C++ and Go, and times a link with it.
func runStandardSort(s *session) error {
	cpp := s.peer("g++", "-O2", s.source("standard", "sorting.cpp"), "-o", "peer")
	if err := s.once(cpp); err != nil {
		return err
	}
	if err := s.buildGoPeer(); err != nil {
		return err
	}
	slices, std, qsort := run("./go-peer", "sort"), builtBy(cpp, "", "./peer"), builtBy(cpp, "", "./peer", "qsort")
	ours, err := s.contest("sorting.jr", "", "", nil, slices, std, qsort)
	if err != nil {
		return err
	}
	for _, tier := range s.tiers {
		const work = "`sort`: a million random ints, three times"
		s.faster(work, tier, ours[tier], "`qsort`", qsort, atLeast(2).in(optimising, tier))
		s.faster(work, tier, ours[tier], "`slices.SortFunc`", slices, atLeast(2).in(optimising, tier))
		s.faster(work, tier, ours[tier], "`std::sort`", std, atLeast(1).in(optimising, tier))
	}
	return linkStandardSort(s)
}

func linkStandardSort(s *session) error {
	input, err := os.ReadFile(s.source("sort", "input.txt"))
	if err != nil {
		return err
	}
	output, err := os.ReadFile(s.source("sort", "output.txt"))
	if err != nil {
		return err
	}
	for _, tier := range s.tiers {
		link := s.jrlink(tier, s.source("standard", "linking.jr"), "-o", "app")
		cpp := s.peer("g++", "-O2", s.source("sort", "sort.cpp"), "-o", "peer")
		if err := s.once(link, &command{args: []string{"./app"}, input: string(input), want: string(output)}); err != nil {
			return err
		}
		if err := s.measure(s.quickRuns(), link, cpp); err != nil {
			return err
		}
		s.faster("`sort`: linking a client, from source", tier, link, "`g++ -O2`", cpp, atLeast(10))
	}
	return nil
}
