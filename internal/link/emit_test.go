package link_test

import (
	"flag"
	"strconv"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/testenv"
)

var emittedCount = flag.Int("emitted", 12, "how many random programs to print as Java and give to the JDK")

func emitJava(t *testing.T, name, text string) string {
	t.Helper()
	emitted, err := linkSource(name, text, link.Options{Output: link.Java})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return string(emitted)
}

// TestEmittedJavaRuns has the JDK run each program both as written and as we print it.
func TestEmittedJavaRuns(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "java")
	var names, texts []string
	add := func(name, text string) {
		names, texts = append(names, name), append(texts, text, emitJava(t, name, text))
	}
	for seed := range uint64(*emittedCount) {
		add("seed "+strconv.FormatUint(seed, 10), randprog.Generate(seed))
	}
	for _, name := range strings.Fields("literals_overloads eval_order switch_forms float_edges narrowing_casts concat_unicode lib_arrays") {
		for _, p := range programs(t) {
			if p.name == name+".java" {
				add(p.name, p.text)
			}
		}
	}
	results, err := randprog.Expected(t.Context(), t.TempDir(), texts)
	if err != nil {
		t.Fatal(err)
	}
	for i, name := range names {
		if written, emitted := results[2*i], results[2*i+1]; written.Output != emitted.Output || written.Exception != emitted.Exception {
			t.Errorf("%s does something else as we print it", name)
		}
	}
}

// TestEmittedJavaCompiles gives javac what we make of every valid program in the test data.
func TestEmittedJavaCompiles(t *testing.T) {
	t.Parallel()
	var texts []string
	for _, p := range programs(t) {
		texts = append(texts, emitJava(t, p.name, p.text))
	}
	for _, r := range rulings(t) {
		if len(ourErrors(t, r.text)) == 0 {
			texts = append(texts, emitJava(t, r.name, r.text))
		}
	}
	for i, found := range javacErrors(t, texts) {
		for line, message := range found {
			t.Errorf("javac rejects %s\n%s", strings.Split(texts[i], "\n")[line-1], message)
		}
	}
}
