package publish

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/keys"
	"github.com/jrlink/jrlink/loader"
)

func verifyCommand() *cobra.Command {
	var trust, sources []string
	command := &cobra.Command{
		Use:   "verify [--trust NAME.pub] [--source FILE.jr] FILE...",
		Short: "Check who signed a component, or what it was compiled from",
		Long: `With --trust, check that one of the keys has signed each .jrb file. With --source, compile
the source again and check that the file is the result, stripped or not. Neither checks
the file's imports, or runs any meta-code.`,
		Example: "  jr verify --trust author.pub sortcomp.jrb\n  jr verify --source sortcomp.jr sortcomp.jrb",
		Args: cobra.MatchAll(arguments(0, "a .jrb file to verify"), func(*cobra.Command, []string) error {
			if len(trust)+len(sources) == 0 {
				return errors.New("nothing to verify against: give --trust, --source or both")
			}
			return nil
		}),
	}
	command.Flags().StringArrayVar(&trust, "trust", nil, "accept a signature by the public key in `FILE`; may be repeated")
	command.Flags().StringArrayVar(&sources, "source", nil, "compare with the source in `FILE`; repeat it for a component of several files")
	command.ValidArgsFunction = cli.Files("jrb")
	cli.Complete(command, "trust", cli.Files("pub"))
	cli.Complete(command, "source", cli.Files("jr", "java"))
	searchPath := cli.SearchPathFlag(command)
	command.RunE = func(_ *cobra.Command, files []string) error {
		trusted, err := keys.ReadPublic(trust)
		for i := 0; i < len(files) && err == nil; i++ {
			err = verify(files[i], trusted, sources, searchPath())
		}
		return err
	}
	return command
}

func verify(path string, trusted []ed25519.PublicKey, sources []string, searchPath loader.Option) error {
	c, err := readComponent(path)
	if err != nil {
		return err
	}
	var findings []string
	if trusted != nil {
		if err := c.Verify(trusted...); err != nil {
			return err
		}
		signer := slices.IndexFunc(trusted, func(key ed25519.PublicKey) bool { return c.Verify(key) == nil })
		findings = append(findings, "signed by "+keys.Show(trusted[signer]))
	}
	if sources != nil {
		same, err := compiledFrom(c, sources, searchPath)
		if err != nil {
			return err
		}
		if !same {
			return fmt.Errorf("%s does not match what %s compiles to; the source, its file's name or the version of jr differs", path, strings.Join(sources, ", "))
		}
		findings = append(findings, "compiled from "+strings.Join(sources, ", "))
	}
	return say("%s: %s", path, strings.Join(findings, "; "))
}

func compiledFrom(c *codevalue.Component, sources []string, searchPath loader.Option) (bool, error) {
	l, err := loader.New(searchPath)
	if err != nil {
		return false, err
	}
	defer l.Close()
	plain, err := l.Compile(sources[0], sources[1:]...)
	if err != nil {
		return false, err
	}
	stripped, err := plain.Strip()
	if err != nil {
		return false, err
	}
	var digests []string
	for _, each := range []*codevalue.Component{c, plain, stripped} {
		d, err := each.Describe()
		if err != nil {
			return false, err
		}
		digests = append(digests, d.Digest)
	}
	return slices.Contains(digests[1:], digests[0]), nil
}
