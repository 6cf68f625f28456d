// Package targets is the one table of targets. No other package above the machine
// interface knows a target's name.
package targets

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/amd64"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/sparc"
)

// All lists the targets. The first is the default.
var All = []machine.Target{machine.Open(amd64.Target), machine.Open(sparc.Target)}

// Names returns the names of all targets.
func Names() []string {
	names := make([]string, len(All))
	for i, t := range All {
		names[i] = t.Platform().Name
	}
	return names
}

// Find returns the target of a name, or the default for "".
func Find(name string) (machine.Target, error) {
	for _, t := range All {
		if name == "" || t.Platform().Name == name {
			return t, nil
		}
	}
	return nil, fmt.Errorf("unknown target %q: the targets are %s", name, strings.Join(Names(), ", "))
}
