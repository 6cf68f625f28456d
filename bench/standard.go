package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// buildGoPeer builds standard/peer as ./go-peer, with the user's own build cache.
func (s *session) buildGoPeer() error {
	build := exec.Command("go", "-C", s.sources, "build", "-buildvcs=false", "-o", filepath.Join(s.folder, "go-peer"), "./standard/peer")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the Go peer: %w\n%s", err, output)
	}
	return nil
}

// contest has a client in standard/ do the same job as its peers, the first of which says what
// all must print. It returns the client's measurement by tier.
func (s *session) contest(client, argument, input string, args []string, peers ...*command) (map[string]*command, error) {
	inputs := []string{s.source("standard", client)}
	if argument != "" {
		if err := s.write("argument.jr", strconv.Quote(argument)); err != nil {
			return nil, err
		}
		inputs = append(inputs, "argument.jr")
	}
	oracle := exec.Command(peers[0].args[0], peers[0].args[1:]...)
	oracle.Dir, oracle.Stdin = s.folder, strings.NewReader(input)
	want, err := oracle.Output()
	if err != nil {
		return nil, err
	}
	ours, all := map[string]*command{}, peers
	for _, tier := range s.tiers {
		if err := s.once(s.jrlink(append([]string{tier, "-o", "app" + tier}, inputs...)...)); err != nil {
			return nil, err
		}
		ours[tier] = run(append([]string{"./app" + tier}, args...)...)
		all = append(all, ours[tier])
	}
	for _, c := range all {
		if c != nil {
			c.input, c.want = input, string(want)
		}
	}
	return ours, s.measure(s.quickRuns(), all...)
}
