package publish

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf16"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/keys"
	"github.com/jrlink/jrlink/loader"
)

func inspectCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show a component's interface, imports, digest and signers",
		Long: `Show what a component says of itself, without running any of it. FILE is a .jrb file, source,
or a name on the search path.`,
		Example:           "  jr inspect sortcomp.jrb\n  jr inspect sort --json",
		Args:              arguments(1, "one component"),
		ValidArgsFunction: cli.Inputs,
	}
	asJSON := command.Flags().Bool("json", false, "print JSON")
	searchPath := cli.SearchPathFlag(command)
	command.RunE = func(_ *cobra.Command, words []string) error {
		c, err := openAnything(words[0], searchPath())
		if err != nil {
			return err
		}
		d, err := c.Describe()
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(d)
		}
		return write(describe(d))
	}
	return command
}

func openAnything(input string, searchPath loader.Option) (*codevalue.Component, error) {
	c, err := readComponent(input)
	source := errors.Is(err, errSource)
	name := !strings.ContainsAny(input, "./") && (errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.EISDIR))
	if !source && !name {
		return c, err
	}
	l, err := loader.New(searchPath)
	if err != nil {
		return nil, err
	}
	defer l.Close()
	if source {
		return l.Compile(input)
	}
	return l.Open(input)
}

// writeJSON also escapes the characters that JSON allows but a terminal would act on.
func writeJSON(d *codevalue.Description) error {
	var plain, safe strings.Builder
	encoder := json.NewEncoder(&plain)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(d); err != nil {
		return err
	}
	for _, r := range plain.String() {
		if r == '\n' || unicode.IsGraphic(r) {
			safe.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&safe, `\u%04x`, unit)
		}
	}
	return write(safe.String())
}

// describe marks each line of a doc comment as one, so that it cannot pass for a signer's.
func describe(d *codevalue.Description) string {
	var b strings.Builder
	row := func(label, text string) { fmt.Fprintf(&b, "%-10s %s\n", label, diag.Escape(text)) }
	doc := func(text string) {
		for line := range strings.Lines(text) {
			b.WriteString(strings.TrimRight("  /// "+diag.Escape(strings.TrimSuffix(line, "\n")), " ") + "\n")
		}
	}
	row("name", d.Name)
	row("version", cmp.Or(d.Version, "none"))
	row("digest", d.Digest)
	row("size", fmt.Sprintf("%d bytes; meta-code %d bytes; quotes %d", d.Sizes.File, d.Sizes.MetaCode, d.Sizes.Quotes))
	for _, r := range d.Imports {
		row("import", strings.TrimSpace(r.Name+" "+r.Version))
	}
	for _, r := range d.Parts {
		row("part", strings.TrimSpace(r.Name+" "+r.Version))
	}
	for _, key := range d.Signers {
		row("signer", keys.Show(key))
	}
	if len(d.Signers) == 0 {
		row("signer", "none")
	}
	if d.Doc != "" {
		b.WriteString("\n")
		doc(d.Doc)
	}
	for _, declaration := range d.Interface {
		b.WriteString("\n")
		doc(declaration.Doc)
		if declaration.Fixity != "" {
			fmt.Fprintf(&b, "  %s \"%s\"\n", declaration.Fixity, diag.Escape(declaration.Name))
		}
		if declaration.Sig != "" {
			fmt.Fprintf(&b, "  sig %s : %s\n", diag.Escape(declaration.Name), diag.Escape(declaration.Sig))
		} else {
			fmt.Fprintf(&b, "  val %s\n", diag.Escape(declaration.Name))
		}
	}
	return b.String()
}
