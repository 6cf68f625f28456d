package link_test

import (
	"flag"
	"strconv"
	"testing"

	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/testenv"
)

var (
	randomCount = flag.Int("programs", 150, "how many random programs to compare with the JDK")
	randomSeed  = flag.Uint64("seed", 1, "the seed of the first random program")
	randomCache = flag.String("jdkcache", "", "a folder that keeps the JDK's results between runs")
)

// randomPrograms returns the random programs, each named by its seed, with what the JDK makes of them.
func randomPrograms(t *testing.T) []program {
	testenv.Need(t, "java")
	texts := make([]string, *randomCount)
	for i := range texts {
		texts[i] = randprog.Generate(*randomSeed + uint64(i))
	}
	cache := *randomCache
	if cache == "" {
		cache = t.TempDir()
	}
	results, err := randprog.Expected(t.Context(), cache, texts)
	if err != nil {
		t.Fatal(err)
	}
	all := make([]program, len(texts))
	for i, r := range results {
		all[i] = program{name: strconv.FormatUint(*randomSeed+uint64(i), 10), text: texts[i], output: r.Output, trap: r.Exception}
		if r.Message != "" && r.Exception != "java.lang.NullPointerException" {
			all[i].trap += ": " + r.Message + "\n"
		}
	}
	return all
}

func TestRandomPrograms(t *testing.T) {
	all := randomPrograms(t)
	eachConfiguration(t, func(t *testing.T, c configuration) {
		for i, p := range all {
			t.Run(p.name, func(t *testing.T) {
				t.Parallel()
				if p.trap == "java.lang.VerifyError" {
					t.Skip("the JVM refuses what javac made of this program")
				}
				c := c
				c.options.CollectAlways, c.options.Borrows = i%10 == 0, i%3 == 0
				c.run(t, "Main.java", p.text, "").expect(t, p.output, p.trap)
			})
		}
	})
}
