package main

import "os"

// sortSigs describe the two components of the sort.
var sortSigs = map[string]string{
	"sortcomp.jr": "sig sortcomp : (Exp<int> -> Exp<int> -> Exp<boolean>) -> int -> [Decl, Exp<int[]> -> Stt];\n" +
		"sig order : (Exp<int> -> Exp<int> -> Exp<boolean>) -> Exp<int[]> -> int -> int -> Stt;\n",
	"client.jr": "sig client : ((Exp<int> -> Exp<int> -> Exp<boolean>) -> int -> [Decl, Exp<int[]> -> Stt]) -> Code;\n",
}

// linkChecks links the sort with a sig on every declaration, against the same with none.
func linkChecks(s *session) error {
	for name, sigs := range sortSigs {
		text, err := os.ReadFile(s.source("sort", name))
		if err != nil {
			return err
		}
		if err := s.write("typed-"+name, sigs+string(text)); err != nil {
			return err
		}
		if err := s.once(s.jr("compile", "typed-"+name), s.jr("compile", s.source("sort", name), "-o", name+"b")); err != nil {
			return err
		}
	}
	for _, tier := range s.tiers {
		typed := s.jrlink(tier, "typed-client.jrb", "typed-sortcomp.jrb", "-o", "typed")
		plain := s.jrlink(tier, "client.jrb", "sortcomp.jrb", "-o", "plain")
		if err := s.once(typed, plain); err != nil {
			return err
		}
		if err := s.measure(4*s.quickRuns(), typed, plain); err != nil {
			return err
		}
		s.relative("Linking the sort with sigs", tier, typed, "without", plain, atMost(1.1))
	}
	return nil
}
