package link_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/randprog"
)

var mutantCount = flag.Int("mutants", 20, "how many damaged random programs to give to javac")

// kindsOfToken match what a mutation replaces with another of its kind from the same program.
var kindsOfToken = []*regexp.Regexp{
	regexp.MustCompile(`\b(boolean|byte|short|char|int|long|float|double|String|var|final)\b`),
	regexp.MustCompile(`\b([a-z]+\d+|\d+L?|true|false|null)\b`),
	regexp.MustCompile(` [-+*/%&|^<>=!]+ `),
	regexp.MustCompile(`(?m)^[ \t]+[^{}\n]*;$`),
	regexp.MustCompile(`(?m)\b(break|continue|return|yield|throw)\b[^{}\n]*;$| = [^{}\n]*;$|;$`),
}

func mutant(seed uint64) string {
	text, random := randprog.Generate(seed), rand.New(rand.NewPCG(seed, 0))
	tokens := kindsOfToken[seed%uint64(len(kindsOfToken))].FindAllStringIndex(text, -1)
	if len(tokens) == 0 {
		return text
	}
	old, with := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
	return text[:old[0]] + text[with[0]:with[1]] + text[old[1]:]
}

// TestMutants checks that we and javac reject the same programs, first at the same line.
func TestMutants(t *testing.T) {
	t.Parallel()
	texts := make([]string, *mutantCount)
	for i := range texts {
		texts[i] = mutant(uint64(i))
	}
	const none = 1 << 30
	for seed, theirs := range javacErrors(t, texts) {
		ours := ourErrors(t, texts[seed])
		our, their := slices.Min(append(slices.Collect(maps.Keys(ours)), none)), slices.Min(append(slices.Collect(maps.Keys(theirs)), none))
		if our != their && !strings.Contains(strings.Join(ours[our], ""), "not supported") {
			t.Errorf("seed %d: %s\nwe say %q at line %d; javac says %q", seed, strings.Split(texts[seed], "\n")[min(our, their)-1], ours[our], our, theirs[their])
		}
	}
}
