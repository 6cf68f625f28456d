package main

import (
	"fmt"
	"strconv"
)

// runStandardCache links and runs a recursive Fibonacci method with two caches, against the same with none.
func runStandardCache(s *session) error {
	for _, kind := range []string{"none", "ten", "two"} {
		if err := s.write(kind+".jr", strconv.Quote(kind)); err != nil {
			return err
		}
	}
	for _, tier := range s.tiers {
		for n := 10; n <= 40; n += 10 {
			previous, value := 1, 1
			for range n - 1 {
				previous, value = value, previous+value
			}
			with := func(kind string) *command {
				return s.jr("run", tier, s.source("standard", "fibonacci.jr"), kind+".jr", "--", strconv.Itoa(n)).prints(fmt.Sprintln(value))
			}
			none, ten, two := with("none"), with("ten"), with("two")
			if err := s.once(ten, two); err != nil {
				return err
			}
			if err := s.measure(s.quickRuns(), none, ten, two); err != nil {
				return err
			}
			work := fmt.Sprintf("`cache`: linking and running fib(%d), ", n)
			s.faster(work+"ten entries", tier, ten, "no cache", none, target{})
			s.faster(work+"even and odd", tier, two, "no cache", none, target{})
		}
	}
	return nil
}
