package library_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

func TestUnicodeTablesAreAsGenerated(t *testing.T) {
	folder := t.TempDir()
	output(t, command(t, testenv.Need(t, "java"), filepath.Join("testdata", "UnicodeGenerator.java"), folder))
	files, err := os.ReadDir(folder)
	check(t, err)
	if len(files) == 0 {
		t.Fatal("nothing was generated")
	}
	for _, file := range files {
		want, err := os.ReadFile(filepath.Join(folder, file.Name()))
		check(t, err)
		got, err := os.ReadFile(filepath.Join("java", file.Name()))
		check(t, err)
		if string(got) != string(want) {
			t.Errorf("%s differs from what the generator writes", file.Name())
		}
	}
}

func TestManualListsEveryMethod(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "..", "docs", "library.md"))
	check(t, err)
	files, err := filepath.Glob(filepath.Join("java", "*.java"))
	check(t, err)
	method := regexp.MustCompile(`public static \S+ (\w+)\(`)
	for _, file := range files {
		text, err := os.ReadFile(file)
		check(t, err)
		for _, match := range method.FindAllStringSubmatch(string(text), -1) {
			// StringMethods.create is new String.
			if name := match[1]; name != "create" && !strings.Contains(string(manual), "`"+name+"`") {
				t.Errorf("%s of %s is not in the manual", name, file)
			}
		}
	}
}
