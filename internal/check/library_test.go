package check

import (
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/library"
	"github.com/jrlink/jrlink/internal/testenv"
)

// offered returns the public members of a class of the library: fields, and methods with their parameters.
func offered(t *testing.T, className string) map[string]bool {
	c := New(t.Context(), library.Class)
	c.work = baseWork
	members := map[string]bool{}
	if err := c.guard(func() {
		cl := c.libraryClass(className)
		for text := range streams {
			members[text] = cl.hasStream(text)
		}
		for text, fields := range cl.fields {
			members[text] = fields[0].Flags&code.Public != 0
		}
		for _, methods := range cl.methods {
			for _, m := range methods {
				members[strings.ReplaceAll(m.Signature(), "...", "[]")] = m.Flags&code.Public != 0
			}
		}
	}); err != nil {
		t.Fatal(err)
	}
	maps.DeleteFunc(members, func(_ string, public bool) bool { return !public })
	return members
}

func TestPublicClassesAreListed(t *testing.T) {
	files, _ := filepath.Glob("../library/java/*.java")
	var public []string
	for _, path := range files {
		className := strings.TrimSuffix(filepath.Base(path), ".java")
		file, err := library.Class(className)
		if err != nil {
			t.Fatal(err)
		}
		if file.Root.Kids[0].Flags&code.Public != 0 {
			public = append(public, className)
		}
	}
	if !slices.Equal(public, publicClasses) {
		t.Errorf("the library's public classes are %v", public)
	}
}

func TestLibraryKeepsItsMembers(t *testing.T) {
	var lines []string
	for _, className := range slices.Concat(publicClasses, slices.Collect(maps.Values(streams)), []string{stringMethods}) {
		for member := range offered(t, className) {
			lines = append(lines, className+"."+member)
		}
	}
	testenv.Keeps(t, "testdata/library.txt", lines)
}

// widened returns the overload that Java specifies to give the same result as a member, if there is one.
func widened(className, member string) string {
	switch {
	case className == "Character":
		return strings.Replace(member, "(char", "(int", 1)
	case member == "multiplyExact(long,int)", member == "floorDiv(long,int)":
		return strings.Replace(member, "int)", "long)", 1)
	}
	return member
}

// The library may grow only in ways that change no program. So it has no name that Java 17 lacks; each name
// that it lacks is withheld; and no overload that it lacks leaves a call to another with a different result.
func TestLibraryAgainstTheJDK(t *testing.T) {
	var paths []string
	for _, className := range publicClasses {
		paths = append(paths, packageOf(className)+"."+className)
	}
	out, err := exec.Command(testenv.Need(t, "javap"), paths...).Output()
	listings := strings.Split(strings.ReplaceAll(string(out), "java.lang.", ""), "Compiled from")[1:]
	if err != nil || len(listings) != len(paths) {
		t.Fatalf("javap: %v\n%s", err, out)
	}
	static := regexp.MustCompile(`(?m)public static .*? (\w+)(\(.*\))?( throws .*)?;$`)
	inSubset := regexp.MustCompile(`^\(((boolean|byte|short|char|int|long|float|double|String)(\[\])*(, )?)*\)$`)
	bare := func(member string) string { return regexp.MustCompile(`\(.*`).ReplaceAllString(member, "()") }
	arity := func(member string) string { return bare(member) + strings.Repeat(",", strings.Count(member, ",")) }
	for i, className := range publicClasses {
		members, ours, theirs, arities := offered(t, className), map[string]bool{}, map[string]bool{}, map[string]bool{}
		for member := range members {
			ours[bare(member)], arities[arity(member)] = true, true
		}
		for _, match := range static.FindAllStringSubmatch(listings[i], -1) {
			member := match[1] + strings.ReplaceAll(match[2], " ", "")
			theirs[bare(member)] = true
			if arities[arity(member)] && inSubset.MatchString(match[2]) && !members[member] && !members[widened(className, member)] {
				t.Errorf("%s lacks the overload %s", className, member)
			}
		}
		got := slices.AppendSeq(strings.Fields(withheld[className]), maps.Keys(ours))
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(maps.Keys(theirs))) {
			t.Errorf("%s has or withholds\n%v, but the JDK has\n%v", className, got, slices.Sorted(maps.Keys(theirs)))
		}
	}
}
