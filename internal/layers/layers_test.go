// Package layers tests that imports follow the flow of data.
package layers

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

// Sets of packages, as regular expressions over paths without the module's.
const (
	language   = `internal/(code|java|types|check|flow|tree|unparse|library)`
	components = `internal/(jrb|meta|wasm|lockfile|keys)|codevalue|combinators|jr(/.*)?`
	generators = `internal/(direct|ssa|opt|regalloc|image|elf|dwarf)`
	targets    = `amd64|sparc`
	drivers    = `internal/(lower|link|targets)|loader(/.*)?`
	commands   = `cmd/.*|github.com/spf13/.*`
)

// rules say what a package may not depend on, however indirectly.
var rules = []struct{ from, to, why string }{
	{language, components + "|" + generators + "|" + targets + "|" + drivers, "Java's rules stand above files, tiers and targets"},
	{components, generators + "|" + targets + "|" + drivers, "a component is the same for every target"},
	{generators + "|internal/machine|" + targets, language + "|" + components + "|" + drivers, "the back end knows nothing of Java or JR"},
	{generators + "|internal/(machine|lower|cabi)", targets, "a third target touches one new folder"},
	{targets, targets + "|internal/(direct|ssa|opt|regalloc)", "a target serves both tiers, and stands alone"},
	{`loader/internal/sandbox`, generators + "|" + targets + "|internal/(check|link)", "the sandbox only builds Code"},
	{`internal/.*|jr(/.*)?|codevalue|combinators|registry`, `.*wasmtime.*|loader(/.*)?`, "only the loader needs cgo"},
	{`internal/.*|jr(/.*)?|loader(/.*)?|codevalue|combinators|registry|components|` + targets, commands, "libraries have no flags"},
	{`loader|cmd/jrlink`, `registry|net/http|crypto/tls`, "linking never uses the network, nor pays to start it"},
}

func matches(set, path string) bool { return regexp.MustCompile(`^(` + set + `)$`).MatchString(path) }

func TestImportsFollowTheData(t *testing.T) {
	testenv.Files(t)
	list := exec.Command(testenv.Need(t, "go"), "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir = testenv.Root(t)
	text, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	dependencies := map[string][]string{}
	for line := range strings.Lines(string(text)) {
		paths := strings.Fields(line)
		// Go's own internal packages would pass for the module's.
		paths = slices.DeleteFunc(paths, func(path string) bool { return strings.HasPrefix(path, "internal/") })
		for i := range paths {
			paths[i] = strings.TrimPrefix(paths[i], "github.com/jrlink/jrlink/")
		}
		dependencies[paths[0]] = paths[1:]
	}
	for _, rule := range rules {
		forbidden, applied := regexp.MustCompile(`^(`+rule.to+`)$`), false
		for from, all := range dependencies {
			if !matches(rule.from, from) {
				continue
			}
			applied = true
			for _, to := range all {
				if forbidden.MatchString(to) {
					t.Errorf("%s depends on %s, but %s", from, to, rule.why)
				}
			}
		}
		if !applied {
			t.Errorf("no package is subject to the rule that %s", rule.why)
		}
	}
}
