package publish

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/cmd/internal/terminal"
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/outfile"
	"github.com/jrlink/jrlink/registry"
)

const aboutReferences = `

REF is HOST[:PORT]/REPOSITORY, then :TAG (by default latest) or @sha256:DIGEST. Credentials
are those that docker login keeps.`

func pushCommand() *cobra.Command {
	var options registry.Options
	command := &cobra.Command{
		Use:               "push FILE REF",
		Short:             "Upload a component to an OCI registry",
		Long:              "Upload a .jrb file, and print the reference that names it by digest." + aboutReferences,
		Example:           "  jr push sortcomp.jrb registry.example.com/team/sortcomp:1.0.0",
		Args:              arguments(2, "a .jrb file and a reference"),
		ValidArgsFunction: cli.Files("jrb"),
		RunE: func(command *cobra.Command, words []string) error {
			c, err := readComponent(words[0])
			if err != nil {
				return err
			}
			finish := showProgress(&options, "pushing")
			pinned, err := registry.Push(command.Context(), words[1], c, options)
			if finish(); err != nil {
				return err
			}
			return say("%s", pinned)
		},
	}
	plainHTTPFlag(command, &options)
	return command
}

func pullCommand() *cobra.Command {
	var options registry.Options
	var output string
	command := &cobra.Command{
		Use:   "pull REF",
		Short: "Download a component from an OCI registry",
		Long: `Download a component to NAME.jrb, after its own name, and print the file and the reference
that names it by digest. Its imports are pulled separately.` + aboutReferences,
		Example:           "  jr pull registry.example.com/team/sortcomp:1.0.0 -o lib/",
		ValidArgsFunction: cobra.NoFileCompletions,
		Args: cobra.MatchAll(arguments(1, "one reference"), func(command *cobra.Command, _ []string) error {
			if command.Flags().Changed("output") && output == "" {
				return errors.New("-o needs the name of a file or a folder")
			}
			return nil
		}),
		RunE: func(command *cobra.Command, words []string) error {
			finish := showProgress(&options, "pulling")
			c, pinned, err := registry.Pull(command.Context(), words[0], options)
			if finish(); err != nil {
				return err
			}
			path, err := save(c, output)
			if err != nil || path == "-" || path == "/dev/stdout" {
				return err
			}
			return say("%s %s", path, pinned)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `PATH`: a file, or a folder that exists or ends in /")
	plainHTTPFlag(command, &options)
	return command
}

func plainHTTPFlag(command *cobra.Command, options *registry.Options) {
	command.Flags().BoolVar(&options.PlainHTTP, "plain-http", false, "do without TLS, which otherwise only a loopback host may")
}

// save writes a component to the file that the user named, or else into a folder, and returns its path.
func save(c *codevalue.Component, output string) (string, error) {
	data, err := c.MarshalBinary()
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(output); output != "" && !strings.HasSuffix(output, "/") && (err != nil || !info.IsDir()) {
		return output, cli.WriteOutput(output, data)
	}
	d, err := c.Describe()
	if err != nil {
		return "", err
	}
	name, ok := jrb.FileName(d.Name)
	if !ok {
		return "", fmt.Errorf("the component's name, %q, is not safe as a file's name; choose one with -o", d.Name)
	}
	path := filepath.Join(output, name)
	// A stranger chose the name, so a symbolic link there is replaced, not followed.
	if err = os.MkdirAll(filepath.Dir(path), 0o777); err == nil {
		err = outfile.Replace(path, data, 0o666)
	}
	if err != nil {
		return "", fmt.Errorf("cannot write %s: %w", path, diag.Cause(err))
	}
	return path, nil
}

// showProgress keeps a status line up to date until finish clears it.
func showProgress(options *registry.Options, verb string) (finish func()) {
	status, shown := terminal.NewStatus(verb), int64(-1)
	options.Progress = func(done, total int64) {
		if percent := 100 * done / max(total, 1); percent != shown {
			shown = percent
			status.Show(fmt.Sprintf("%s %d%% of %d bytes", verb, percent, total))
		}
	}
	return status.Close
}
