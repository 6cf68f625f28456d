package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/keys"
	"github.com/jrlink/jrlink/internal/lockfile"
	"github.com/jrlink/jrlink/internal/outfile"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/loader"
)

// pinning is the flags that say which components a link may use.
type pinning struct {
	trust []string
	lock  string

	locked  bool // the lock file exists
	entries []lockfile.Entry
	record  []byte // what a lock file that does not exist is to hold
}

func (p *pinning) register(command *cobra.Command) {
	command.Flags().StringArrayVar(&p.trust, "trust", nil, "require every .jrb to be signed by the public key in `FILE`, or by another that is given")
	command.Flags().StringVar(&p.lock, "lock", "", "record the components in `FILE` or, if it exists, require the same ones")
	Complete(command, "trust", Files("pub"))
}

// files returns the paths that the flags name.
func (p *pinning) files() []string {
	if p.lock == "" {
		return p.trust
	}
	return append([]string{p.lock}, p.trust...)
}

func (p *pinning) options(command *cobra.Command) (options []loader.Option, err error) {
	if command.Flags().Changed("lock") && p.lock == "" {
		return nil, usagef("--lock needs a file's name")
	}
	if p.trust != nil {
		trusted, err := keys.ReadPublic(p.trust)
		if err != nil {
			return nil, err
		}
		options = append(options, loader.WithTrustedKeys(trusted...))
	}
	if p.lock == "" {
		return options, nil
	}
	text, err := readLock(p.lock)
	if errors.Is(err, fs.ErrNotExist) {
		return options, nil
	} else if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", p.lock, diag.Cause(err))
	}
	if p.entries, err = lockfile.Parse(text); err != nil {
		return nil, fmt.Errorf("%s: %w", p.lock, err)
	}
	p.locked = true
	return append(options, loader.WithLock(text)), nil
}

func readLock(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, source.MaxSize+1))
	if len(text) > source.MaxSize {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", source.MaxSize>>20)
	}
	return text, err
}

// compare refuses a link that has lost one of the lock's components. The loader, which may serve
// many links, refuses only those that are new or changed.
func (p *pinning) compare(l *loader.Loader, client *codevalue.Component, arguments []any) (err error) {
	if p.lock == "" {
		return nil
	}
	if p.record, err = l.Lock(client, arguments...); err != nil {
		return err
	}
	current, err := lockfile.Parse(p.record)
	pinned, used := map[lockfile.Entry]bool{}, map[lockfile.Entry]bool{}
	for _, e := range p.entries {
		pinned[e] = true
	}
	for _, e := range current {
		if used[e] = true; !pinned[e] {
			return nil // the loader's error has its position
		}
	}
	for _, e := range p.entries {
		if !used[e] {
			return fmt.Errorf("the link differs from the lock file %s: it does not use %v", p.lock, e)
		}
	}
	return err
}

// save writes a new lock file.
func (p *pinning) save() error {
	if p.lock == "" || p.locked {
		return nil
	}
	return outfile.Write(p.lock, p.record, 0o666)
}
