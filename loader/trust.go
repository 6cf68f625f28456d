package loader

import (
	"crypto/ed25519"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/lockfile"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

// policy says which components a loader may run.
type policy struct {
	signed  bool // a compiled component needs a trusted key's signature
	trusted []ed25519.PublicKey
	locked  map[string][]lockfile.Entry // by name; nil without a lock
	err     error                       // of an option, for New to return
}

// WithTrustedKeys requires every compiled component, imports too, to be signed by one of the
// keys before any meta-code runs; with no keys, none is accepted. Source files and the standard
// library are exempt. The signature of a bundle vouches for the parts inside it.
func WithTrustedKeys(keys ...ed25519.PublicKey) Option {
	return func(s *settings) {
		s.policy.signed = true
		for _, key := range keys {
			if s.policy.trusted = append(s.policy.trusted, slices.Clone(key)); len(key) != ed25519.PublicKeySize {
				s.policy.err = fmt.Errorf("a trusted key has %d bytes, not the %d of an Ed25519 public key", len(key), ed25519.PublicKeySize)
			}
		}
	}
}

// WithLock requires every component that Lock would record to be in a lock file, with the same
// version and digest, before any meta-code runs. Given more than once, it accepts what any of the
// files has.
func WithLock(text []byte) Option {
	return func(s *settings) {
		entries, err := lockfile.Parse(text)
		if err != nil {
			s.policy.err = err
		}
		if s.policy.locked == nil {
			s.policy.locked = map[string][]lockfile.Entry{}
		}
		for _, e := range entries {
			s.policy.locked[e.Name] = append(s.policy.locked[e.Name], e)
		}
	}
}

// Lock returns the lock file of a link: the name, version and digest of each of its components
// and their imports. A client that is source is left out, so that it can be worked on. Other source
// is pinned by its text and a standard component by its name, so the file outlasts an upgrade of jrlink.
func (l *Loader) Lock(client *codevalue.Component, arguments ...any) ([]byte, error) {
	unit, values, err := l.inputs(client, arguments)
	if err != nil {
		return nil, err
	}
	var entries []lockfile.Entry
	err = eachComponent(unit, values, func(name string, c *jrb.Unit) error {
		if c != unit || c.Binary {
			entries = append(entries, entry(name, c))
		}
		return nil
	})
	return lockfile.Format(entries), err
}

// entry avoids the digest of what was compiled here, which depends on the compiler.
func entry(name string, unit *jrb.Unit) lockfile.Entry {
	if unit.Standard {
		return lockfile.Entry{Name: name, Digest: lockfile.Standard}
	}
	if !unit.Binary && unit.Source.HasText() {
		return lockfile.Entry{Name: name, Version: unit.Version, Digest: fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(unit.Source.Text)))}
	}
	return lockfile.Entry{Name: name, Version: unit.Version, Digest: unit.DigestText()}
}

// admit checks the components of a link.
func (p *policy) admit(client *jrb.Unit, arguments []sandbox.Argument) error {
	if !p.signed && p.locked == nil {
		return nil
	}
	return eachComponent(client, arguments, func(name string, unit *jrb.Unit) error {
		if err := p.checkSignature(unit); err != nil || p.locked == nil || unit == client && !unit.Binary {
			return err
		}
		found, pinned := entry(name, unit), p.locked[name]
		switch {
		case slices.Contains(pinned, found):
			return nil
		case pinned == nil:
			return fmt.Errorf("%s is not in the lock file: it is %v", unit.Path, found)
		}
		return fmt.Errorf("%s differs from the lock file: it is %v, but the lock has %v; to accept that, make the lock file anew", unit.Path, found, pinned[0])
	})
}

func (p *policy) checkSignature(unit *jrb.Unit) error {
	if !p.signed || !unit.Binary {
		return nil
	}
	return unit.SignedBy(p.trusted)
}

// eachComponent visits the files of a link, once under each name that a file goes by: that of an
// import, so that two files cannot trade places unnoticed, or else its own. What a standard
// component imports is its own affair.
func eachComponent(client *jrb.Unit, arguments []sandbox.Argument, visit func(string, *jrb.Unit) error) error {
	type named struct {
		name string
		unit *jrb.Unit
	}
	seen := map[named]bool{}
	var follow func(name string, unit *jrb.Unit) error
	follow = func(name string, unit *jrb.Unit) error {
		if seen[named{name, unit}] {
			return nil
		}
		seen[named{name, unit}] = true
		if err := visit(name, unit); err != nil || unit.Standard {
			return err
		}
		for i, need := range unit.Needs() {
			if err := follow(need.Name, unit.Found[i]); err != nil {
				return need.Blame(need.In, err)
			}
		}
		return nil
	}
	for pending := append([]sandbox.Argument{client}, arguments...); len(pending) > 0; pending = pending[1:] {
		switch argument := pending[0].(type) {
		case []sandbox.Argument:
			pending = append(pending, argument...)
		case *jrb.Unit:
			if err := follow(argument.Name, argument); err != nil {
				return err
			}
		}
	}
	return nil
}
