package components_test

import (
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

func TestComponentsKeepTheirInterfaces(t *testing.T) {
	var lines []string
	for _, name := range componentNames(t) {
		d := describe(t, name)
		major, _, _ := strings.Cut(d.Version, ".")
		lines = append(lines, name+" has major version "+major)
		for _, field := range d.Interface {
			lines = append(lines, strings.TrimSuffix(name+"."+field.Name+" : "+field.Sig+"; "+field.Fixity, "; "))
		}
	}
	testenv.Keeps(t, "testdata/interfaces.txt", lines)
}
