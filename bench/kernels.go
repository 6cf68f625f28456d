package main

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// runKernels runs each kernels/NAME.java against NAME.c, and on the JVM. All must print NAME.out.
func runKernels(s *session) error {
	sources, _ := filepath.Glob(s.source("kernels", "*.java"))
	if len(sources) == 0 {
		return errors.New("there are none: run the benchmarks from their own folder")
	}
	measured := map[string][]*command{} // by tier or peer, a command for each kernel
	for _, source := range sources {
		programs, err := s.buildKernel(strings.TrimSuffix(source, ".java"))
		if err != nil {
			return err
		}
		var all []*command
		for name, c := range programs {
			all, measured[name] = append(all, c), append(measured[name], c)
		}
		if err := s.measure(s.runs, all...); err != nil {
			return err
		}
	}
	for _, tier := range s.tiers {
		const work = "Running the kernels, geometric mean"
		mean := geometricMean(measured[tier])
		s.relative(work, tier, mean, "`tcc`", geometricMean(measured["tcc"]), atMost(1).in(direct, tier))
		s.relative(work, tier, mean, "`gcc -O2`", geometricMean(measured["gcc"]), atMost(1.2).in(optimising, tier))
		s.relative(work, tier, mean, "`java`", geometricMean(measured["java"]), target{})
		for i, source := range sources {
			work := "Running `" + strings.TrimSuffix(filepath.Base(source), ".java") + "`"
			if tier == direct {
				s.relative(work, tier, measured[tier][i], "`tcc`", measured["tcc"][i], target{})
			} else {
				s.relative(work, tier, measured[tier][i], "`gcc -O2`", measured["gcc"][i], atMost(1.6))
			}
		}
	}
	return nil
}

// buildKernel returns the commands that run a kernel, by tier or peer.
func (s *session) buildKernel(stem string) (map[string]*command, error) {
	data, err := os.ReadFile(stem + ".out")
	if err != nil {
		return nil, err
	}
	name, output := filepath.Base(stem), string(data)
	gcc := s.peer("gcc", "-O2", stem+".c", "-o", name+"-gcc", "-lm")
	tcc := s.peer("tcc", stem+".c", "-o", name+"-tcc", "-lm")
	javac := s.peer("javac", "-d", name+"-classes", stem+".java")
	builds := []*command{gcc, tcc, javac}
	programs := map[string]*command{
		"gcc":  builtBy(gcc, output, "./"+name+"-gcc"),
		"tcc":  builtBy(tcc, output, "./"+name+"-tcc"),
		"java": builtBy(javac, output, "java", "-cp", name+"-classes", "Main"),
	}
	for _, tier := range s.tiers {
		builds = append(builds, s.jrlink(tier, stem+".java", "-o", name+tier))
		programs[tier] = run("./" + name + tier).prints(output)
	}
	return programs, s.once(builds...)
}

// geometricMean stands for the commands as one, and is nil if they are.
func geometricMean(commands []*command) *command {
	sum := 0.0
	for _, c := range commands {
		if c == nil {
			return nil
		}
		sum += math.Log(float64(c.took))
	}
	return &command{took: time.Duration(math.Exp(sum / float64(len(commands))))}
}
