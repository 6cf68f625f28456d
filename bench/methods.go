package main

// linkMethods links 2,000 methods from a component, against C compilers on the same in C.
func linkMethods(s *session) error {
	const work = "Linking 2,000 methods"
	p := loopMethods(2000)
	if err := s.compile("methods", p); err != nil {
		return err
	}
	if err := s.write("methods.c", p.c); err != nil {
		return err
	}
	// gcc takes seconds, which one run measures well enough.
	gcc, tcc := s.peer("gcc", "-O2", "methods.c", "-o", "gcc"), s.peer("tcc", "methods.c", "-o", "tcc")
	if err := s.once(gcc, builtBy(gcc, p.output, "./gcc"), tcc, builtBy(tcc, p.output, "./tcc")); err != nil {
		return err
	}
	for _, tier := range s.tiers {
		link := func(flags ...string) *command {
			return s.jrlink(append([]string{tier, "methods.jrb", "-o", "app"}, flags...)...)
		}
		ours := link()
		if err := s.once(ours, run("./app").prints(p.output)); err != nil {
			return err
		}
		if err := s.measure(s.quickRuns(), ours, tcc); err != nil {
			return err
		}
		s.faster(work, tier, ours, "`gcc -O2`", gcc, atLeast(25).in(optimising, tier))
		s.relative(work, tier, ours, "`tcc`", tcc, atMost(3).in(direct, tier))
		if err := s.compareTargets(work+" for SPARC", tier, link); err != nil {
			return err
		}
	}
	return nil
}
