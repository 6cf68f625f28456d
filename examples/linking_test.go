package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/loader"
)

// link links a client, given as JR text, that may import the components in a folder.
func link(t *testing.T, folder, client string) ([]byte, error) {
	t.Helper()
	l, err := loader.New(loader.WithCache(""), loader.WithSearchPath(folder))
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	component, err := l.OpenExpression(client)
	if err != nil {
		return nil, err
	}
	return l.Link(t.Context(), loader.LinkOptions{}, component)
}

// build is link for a client that must link, and returns the executable's path.
func build(t *testing.T, folder, client string) string {
	t.Helper()
	executable, err := link(t, folder, client)
	path := filepath.Join(t.TempDir(), "app")
	if err == nil {
		err = os.WriteFile(path, executable, 0o777)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// refuses checks that each client, after a header, fails to link with an error that holds its text.
func refuses(t *testing.T, folder, header string, wants map[string]string) {
	t.Helper()
	for client, want := range wants {
		if _, err := link(t, folder, header+client); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\ngot  %v\nwant %s", client, err, want)
		}
	}
}

// outputLines runs a command that must succeed.
func outputLines(t *testing.T, input string, command ...string) []string {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
}
