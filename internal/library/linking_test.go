package library_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
)

// A method is checked only when a program reaches it, so this program reaches them all.
func TestEveryPublicMethodLinks(t *testing.T) {
	files, err := filepath.Glob(filepath.Join("java", "*.java"))
	check(t, err)
	signature := regexp.MustCompile(`public static \S+ (\w+)\(([^)]*)\)`)
	concrete := strings.NewReplacer("T[]", "int[][]", "T ", "int[] ", "...", "[]")
	streams := strings.NewReplacer("SystemOut", "System.out", "SystemErr", "System.err", "SystemIn", "System.in")
	var program strings.Builder
	for _, file := range files {
		text, err := os.ReadFile(file)
		check(t, err)
		class := streams.Replace(strings.TrimSuffix(filepath.Base(file), ".java"))
		for _, match := range signature.FindAllStringSubmatch(string(text), -1) {
			var args []string
			for param := range strings.SplitSeq(concrete.Replace(match[2]), ", ") {
				if typ, _, ok := strings.Cut(param, " "); ok {
					args = append(args, "(new "+strings.Replace(typ+"[]", "[]", "[1]", 1)+")[0]")
				}
			}
			callee := class + "." + match[1]
			if match[1] == "create" {
				callee = "new String"
			} else if class == "StringMethods" {
				callee, args = args[0]+"."+match[1], args[1:]
			}
			fmt.Fprintf(&program, "%s(%s);\n", callee, strings.Join(args, ", "))
		}
	}
	if count := len(lines(program.String())); count < 400 {
		t.Fatalf("found only %d methods", count)
	}
	build(t, "import java.util.Arrays;\n"+program.String(), link.Options{})
}
