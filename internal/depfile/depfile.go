// Package depfile writes the rule that tells Make and Ninja which files an output was made from.
package depfile

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Format returns the rule of a target. Each input also gets a rule of its own, with nothing
// in it, so that Make carries on when the input has been deleted.
func Format(target string, inputs []string) ([]byte, error) {
	names := append([]string{target}, slices.Compact(slices.Sorted(slices.Values(inputs)))...)
	for i, name := range names {
		if !expressible(name) {
			return nil, fmt.Errorf("cannot name %q in a dependency file: Make or Ninja would read it as something else", name)
		}
		names[i] = escapes.Replace(name)
	}
	var b strings.Builder
	b.WriteString(names[0] + ":")
	for _, name := range names[1:] {
		b.WriteString(" \\\n  " + name)
	}
	b.WriteString("\n")
	for _, name := range names[1:] {
		b.WriteString(name + ":\n")
	}
	return []byte(b.String()), nil
}

var escapes = strings.NewReplacer(" ", `\ `, "#", `\#`, "$", "$$", ":", `\:`)

// expressible reports whether both tools have one spelling for a name. To Make, a leading ~ is a home
// folder, a final ) an archive's member, and a name such as .IGNORE an order; Ninja splits names at quotes.
func expressible(name string) bool {
	bare := name
	for strings.HasPrefix(bare, "./") {
		bare = strings.TrimLeft(bare[2:], "/")
	}
	special := len(bare) > 1 && bare[0] == '.' && strings.Trim(bare[1:], "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
	if bare == "" || special || bare[0] == '~' {
		return false
	}
	return !strings.ContainsAny(name[len(name)-1:], "): ") && !strings.ContainsFunc(name, func(r rune) bool {
		return r < ' ' || r == utf8.RuneSelf-1 || strings.ContainsRune("\\\"'`%&*;<=>?[]^|", r)
	})
}
