// Package stored tests that what users stored with a release opens in this one.
//
// Each folder of testdata holds the files of one format, as the release that introduced it wrote
// them, with sources for reference. They are never written again: a change that fails here
// needs a new format, a new folder, and a reader that still takes the old one.
package stored

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/cmd/internal/publish"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/testenv"
)

// sums has the digest of each format's folder, from format 1 on.
var sums = []string{"e8fb9dee4ca64aba8c850d24341600038464ee35c84b28a2fe6e7a82584dcd6e"}

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"jr":     func() { os.Exit(cli.JR(publish.Commands()...)) },
		"jrlink": func() { os.Exit(cli.JRLink()) },
	})
}

func format(n int) fs.FS { return os.DirFS(fmt.Sprint("testdata/format", n)) }

func TestFilesAreUntouched(t *testing.T) {
	if len(sums) != jrb.Format {
		t.Errorf("there are files of %d formats, but this release writes format %d", len(sums), jrb.Format)
	}
	for i, want := range sums {
		files, sum := format(i+1), sha256.New()
		err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(files, path)
			fmt.Fprintf(sum, "%x %s\n", sha256.Sum256(data), path)
			return err
		})
		if got := fmt.Sprintf("%x", sum.Sum(nil)); err != nil || got != want {
			t.Errorf("the files of format %d have changed: their digest is %s (%v)", i+1, got, err)
		}
	}
}

func TestFilesOpen(t *testing.T) {
	testenv.RunScripts(t, func(env *testscript.Env) error {
		for i := range sums {
			if err := os.CopyFS(filepath.Join(env.WorkDir, fmt.Sprint("format", i+1)), format(i+1)); err != nil {
				return err
			}
		}
		return nil
	}, nil)
}
