package testenv

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// Root returns the folder of the project's root module.
func Root(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	for ; err == nil && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "internal", "testenv")); err == nil {
			return folder
		}
	}
	t.Fatal("the test is not running in the project's tree: ", err)
	return ""
}

// Files lists the project's files, relative to Root, with no help from git. As it looks at
// each, go test runs the caller again when any has changed, which it would not do for a file
// that only a child process reads.
func Files(t testing.TB) (names []string) {
	t.Helper()
	root := Root(t)
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case slices.Contains([]string{".git", "bin", "dist"}, name):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type().IsRegular():
			names = append(names, name)
			_, err = os.Stat(filepath.Join(root, name))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

// NeedCached is Need for a file or folder that make or .ci/install-tools puts in the user's cache.
func NeedCached(t testing.TB, name string) string {
	t.Helper()
	cache, err := os.UserCacheDir()
	path := filepath.Join(cache, "jrlink-tools", name)
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		unavailable(t, name+" is not installed")
	}
	return path
}
