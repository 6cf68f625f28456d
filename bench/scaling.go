package main

// linkScaling links programs of two sizes, one ten times the other.
func linkScaling(s *session) error {
	for _, shape := range []struct {
		name, work string
		make       func(int) program
		size       int
	}{
		{"statements", "Linking 100,000 statements in one method", longMethod, 10_000},
		{"methods", "Linking 20,000 methods", loopMethods, 2000},
	} {
		small, large := shape.make(shape.size), shape.make(10*shape.size)
		smallName, largeName := shape.name+"_small", shape.name+"_large"
		if err := s.compile(smallName, small); err != nil {
			return err
		}
		if err := s.compile(largeName, large); err != nil {
			return err
		}
		for _, tier := range s.tiers {
			tenth, whole := s.jrlink(tier, smallName+".jrb", "-o", "app"), s.jrlink(tier, largeName+".jrb", "-o", "app")
			if err := s.once(tenth, run("./app").prints(small.output), whole, run("./app").prints(large.output)); err != nil {
				return err
			}
			if err := s.measure(s.runs, tenth, whole); err != nil {
				return err
			}
			s.relative(shape.work, tier, whole, "a tenth", tenth, atMost(12))
			s.rows = append(s.rows, row{
				work: shape.work + ", peak memory", tier: tier,
				ours: number(megabytes(whole.memory)) + " MB", peer: "a tenth: " + number(megabytes(tenth.memory)) + " MB",
				figure: float64(whole.memory) / float64(tenth.memory), unit: "×", target: atMost(12),
			})
		}
	}
	return nil
}
