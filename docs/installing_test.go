//go:build linux && amd64

package docs_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"debug/buildinfo"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/mod/modfile"

	"github.com/jrlink/jrlink/internal/testenv"
)

// These tests follow installing.md, from a git repository that holds the project's present files.

// user is someone with a new home folder, who shares only Go's caches with the tests.
type user struct {
	home string
	env  []string
}

func newUser(t *testing.T, repository string) user {
	u := user{home: t.TempDir()}
	caches := strings.Split(u.shell(t, ".", "go env GOCACHE GOMODCACHE"), "\n")
	u.env = []string{
		"HOME=" + u.home, "XDG_CACHE_HOME=", "XDG_CONFIG_HOME=", "JRPATH=", "JRLINK=" + repository, "MAKEFLAGS=", "MAKELEVEL=", "SOURCE_DATE_EPOCH=",
		"GOCACHE=" + caches[0], "GOMODCACHE=" + caches[1], "GOPATH=", "GOBIN=", "GOPROXY=off", "GOSUMDB=off", "GOWORK=off",
		"GOFLAGS=-trimpath", // without which Go would compile each clone anew
		"GIT_CONFIG_GLOBAL=" + filepath.Join(u.home, ".gitconfig"), "GIT_CONFIG_NOSYSTEM=1", "GIT_ALLOW_PROTOCOL=file",
	}
	// Go's telemetry would write to the home folder in the background, while the test removes it.
	u.shell(t, u.home, "go telemetry off")
	return u
}

func (u user) shell(t *testing.T, folder, script string) string {
	t.Helper()
	var complaints strings.Builder
	bash := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", script)
	// A git hook's variables would lead git to the real repository.
	outer := slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "GIT_") })
	bash.Dir, bash.Env, bash.Stderr = folder, append(outer, u.env...), &complaints
	out, err := bash.Output()
	if err != nil {
		t.Fatalf("%s\n%v\n%s%s", script, err, out, &complaints)
	}
	return string(out)
}

func TestInstalling(t *testing.T) {
	testenv.Need(t, "git")
	root, repository := testenv.Root(t), t.TempDir()
	user{}.shell(t, root, "go mod download") // the rest has no network
	for _, name := range testenv.Files(t) {
		data, err := os.ReadFile(filepath.Join(root, name))
		must(t, err)
		info, err := os.Stat(filepath.Join(root, name))
		must(t, err)
		must(t, os.MkdirAll(filepath.Join(repository, path.Dir(name)), 0o777))
		must(t, os.WriteFile(filepath.Join(repository, name), data, info.Mode()))
	}
	// Other modules of the project require v0.0.0, so Go may have compiled that version already.
	newUser(t, repository).shell(t, repository,
		"git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm all && git tag v0.0.0")
	for name, test := range map[string]func(*testing.T, user){"source": fromSource, "archive": fromArchive, "module": inModule} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, newUser(t, repository))
		})
	}
}

func fromSource(t *testing.T, u user) {
	u.shell(t, u.home, `git clone -q "file://$JRLINK" clone && cd clone && go install ./cmd/... && rm -rf ~/clone`)
	doTheMainJob(t, filepath.Join(u.home, "go", "bin"), "v0.0.0")
}

// doTheMainJob uses the commands in an empty folder, with no other program on the path.
func doTheMainJob(t *testing.T, bin, version string) {
	u := user{home: t.TempDir()}
	u.env = []string{"HOME=" + u.home, "XDG_CACHE_HOME=", "JRPATH=", "PATH=" + bin}
	for name, text := range map[string]string{
		"order.jr":  "fn a b => <<`a > `b>>",
		"client.jr": "import sort; fn order => <<`Decl(sort.method \"down\" <<int>> order) int[] a = {2, 9, 4}; down(a); System.out.println(Arrays.toString(a));>>",
	} {
		must(t, os.WriteFile(filepath.Join(u.home, name), []byte(text), 0o666))
	}
	const job = "jr compile client.jr order.jr; jrlink client.jrb order.jrb -o app; ./app; jr run client.jr order.jr"
	if got := u.shell(t, u.home, job); got != "[9, 4, 2]\n[9, 4, 2]\n" {
		t.Errorf("the program prints %q", got)
	}
	if got := u.shell(t, u.home, "jr --version; jrlink --version"); strings.Count(got, " "+version+" ") != 2 {
		t.Errorf("the versions are %q, want %s", got, version)
	}
}

func fromArchive(t *testing.T, u user) {
	const name = "jrlink-v1.2.3-linux-amd64"
	testenv.Need(t, "make")
	u.shell(t, u.home, `git clone -q "file://$JRLINK" first && cd first && make release VERSION=v1.2.3 && mv dist ~ && rm -rf ~/first`)
	u.shell(t, u.home, `umask 077 && git clone -q "file://$JRLINK" 'the second' && cd 'the second' &&
		echo 1 | tee components/stray.jr examples/stray.jr && TZ=Asia/Tokyo make release VERSION=v1.2.3 &&
		cmp dist/*.gz ~/dist/*.gz && rm -rf "$PWD"`)
	u.shell(t, filepath.Join(u.home, "dist"), "sha256sum -c jrlink-*.tar.gz.sha256 && tar -xzf jrlink-*.tar.gz")
	top := filepath.Join(u.home, "dist", name)
	doTheMainJob(t, filepath.Join(top, "bin"), "v1.2.3")
	u.shell(t, filepath.Join(top, "examples", "sort"), "../../bin/jr run client.jr sortcomp.jr < input.txt | cmp - output.txt")

	wanted := []string{"README.md", "docs/tutorial.md", "editors/vscode/syntaxes/jr.tmLanguage.json", "licences/go/LICENSE"}
	for _, command := range []string{"jr", "jrlink"} {
		wanted = append(wanted, "completions/"+command+".bash", "completions/"+command+".zsh", "completions/"+command+".fish")
		info, err := buildinfo.ReadFile(filepath.Join(top, "bin", command))
		must(t, err)
		for _, module := range info.Deps {
			wanted = append(wanted, "licences/"+module.Path+"/[LC]*") // LICENSE or COPYING
		}
	}
	files := os.DirFS(top)
	for _, pattern := range wanted {
		if found, _ := fs.Glob(files, pattern); found == nil {
			t.Errorf("the archive has no %s", pattern)
		}
	}
	archive, err := os.Open(top + ".tar.gz")
	must(t, err)
	defer archive.Close()
	unzipped, err := gzip.NewReader(archive)
	must(t, err)
	for entries := tar.NewReader(unzipped); ; {
		entry, err := entries.Next()
		if err == io.EOF {
			break
		}
		must(t, err)
		data, err := io.ReadAll(entries)
		must(t, err)
		inside, ok := strings.CutPrefix(entry.Name, name+"/")
		if !ok || entry.Uid != 0 || entry.Uname != "" || bytes.Contains(data, []byte(u.home)) {
			t.Errorf("%s is outside the archive's folder, or names its builder", entry.Name)
		}
		if path.Ext(inside) == ".md" {
			p, err := readPage(files, inside)
			must(t, err)
			for _, f := range p.brokenLinks(files) {
				t.Errorf("in the archive, %s:%d: %s", inside, f.line, f.text)
			}
		}
	}
}

// inModule builds the tutorial's Go program, with a module cache of its own, which keeps the
// test's version of the project out of the real one. The real one serves as its proxy.
func inModule(t *testing.T, u user) {
	root := os.DirFS(testenv.Root(t))
	tutorial, err := readPage(root, "docs/tutorial.md")
	must(t, err)
	steps, _ := tutorial.steps(root)
	for _, s := range steps {
		if s.file != "" {
			must(t, os.WriteFile(filepath.Join(u.home, s.file), []byte(s.text), 0o666))
		}
	}
	// Wasmtime stays where it is: in a new folder, its cgo would be compiled again on every run.
	got := u.shell(t, u.home, `
		wasmtime=$(go -C "$JRLINK" list -m -f '{{.Path}}={{.Dir}}' github.com/bytecodealliance/wasmtime-go/...)
		export GOPROXY=file://$GOMODCACHE/cache/download GOMODCACHE=$HOME/modules GOFLAGS="$GOFLAGS -modcacherw"
		export GOPRIVATE=github.com/jrlink/jrlink
		git config --global url."file://$JRLINK".insteadOf https://github.com/jrlink/jrlink
		go mod init example.com/filter
		go mod edit -replace "$wasmtime"
		go get github.com/jrlink/jrlink/loader
		go list -m github.com/jrlink/jrlink
		go run .`)
	if got != "github.com/jrlink/jrlink v0.0.0\n22 true\n23 false\n" {
		t.Errorf("got %q", got)
	}
}

// A replace would make go install refuse the module at a version, and a peer would be every importer's to fetch.
func TestRootModuleStandsAlone(t *testing.T) {
	parse := func(name string) *modfile.File {
		data, err := os.ReadFile(name)
		must(t, err)
		file, err := modfile.Parse(name, data, nil)
		must(t, err)
		return file
	}
	root := parse("../go.mod")
	if len(root.Replace)+len(root.Exclude) > 0 {
		t.Error("go.mod has a replace or an exclude")
	}
	for _, peer := range parse("../bench/go.mod").Require {
		if !peer.Indirect && slices.ContainsFunc(root.Require, func(r *modfile.Require) bool { return r.Mod.Path == peer.Mod.Path }) {
			t.Errorf("go.mod requires %s, a peer of the benchmarks", peer.Mod.Path)
		}
	}
}

func TestWithoutCgo(t *testing.T) {
	testenv.Files(t)
	build := exec.Command("go", "build", "../loader")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err == nil || !bytes.Contains(out, []byte("jrlink needs cgo")) || bytes.Count(out, []byte(".go:")) != 1 {
		t.Errorf("got %v and\n%s", err, out)
	}
}
