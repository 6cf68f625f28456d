package publish

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/internal/keys"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"jr":     func() { os.Exit(cli.JR(Commands()...)) },
		"jrlink": func() { os.Exit(cli.JRLink()) },
	})
}

func TestScripts(t *testing.T) {
	testenv.RunScripts(t, func(env *testscript.Env) error {
		env.Setenv("DOCKER_CONFIG", filepath.Join(env.WorkDir, "docker"))
		return nil
	}, testenv.ScriptCommands{"registry": startRegistry, "capture": capture, "flip": flip, "everybyte": everyByte})
}

// The network's packages take longer to start than a small link takes to run.
func TestLinkerHasNoNetwork(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "../../jrlink").Output()
	if err != nil || !strings.Contains(string(out), "jrlink/loader\n") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	if found := regexp.MustCompile(`(?m)^(net/http|crypto/(tls|x509)|oras\.land/.*)$`).FindAll(out, -1); found != nil {
		t.Errorf("jrlink imports %s", found)
	}
}

// capture NAME PATTERN sets a variable to the first match in the last command's output.
func capture(ts *testscript.TestScript, _ bool, args []string) {
	found := regexp.MustCompile(args[1]).FindString(ts.ReadFile("stdout"))
	if ts.Setenv(args[0], found); found == "" {
		ts.Fatalf("no match for %s", args[1])
	}
}

// flip FILE OFFSET changes one byte. A negative offset counts from the end.
func flip(ts *testscript.TestScript, _ bool, args []string) {
	data := []byte(ts.ReadFile(args[0]))
	offset, err := strconv.Atoi(args[1])
	ts.Check(err)
	data[(offset+len(data))%len(data)] ^= 1
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o666))
}

// everybyte FILE CLIENT KEY changes each byte of a file in turn, and requires that the client
// then fails to link. It links in this process, as a command for each byte would be slow.
func everyByte(ts *testscript.TestScript, _ bool, args []string) {
	trusted, err := keys.ReadPublic([]string{ts.MkAbs(args[2])})
	ts.Check(err)
	l, err := loader.New(loader.WithTrustedKeys(trusted...), loader.WithCache(""))
	ts.Check(err)
	defer l.Close()
	file, err := os.OpenFile(ts.MkAbs(args[0]), os.O_WRONLY, 0)
	ts.Check(err)
	defer file.Close()
	link := func() error {
		client, err := l.Open(ts.MkAbs(args[1]))
		if err == nil {
			_, err = l.Link(context.Background(), loader.LinkOptions{Output: loader.Java}, client)
		}
		return err
	}
	for i, b := range []byte(ts.ReadFile(args[0])) {
		_, err := file.WriteAt([]byte{b ^ 1<<(i%8)}, int64(i))
		ts.Check(err)
		if err := link(); err == nil || !strings.Contains(err.Error(), args[0]) {
			ts.Fatalf("with byte %d changed, the error is %v", i, err)
		}
		_, err = file.WriteAt([]byte{b}, int64(i))
		ts.Check(err)
	}
	ts.Check(link())
}

// registry NAME [HTPASSWD] starts a registry on loopback for the rest of the script, and sets a
// variable to its address. It keeps its files in the folder NAME.
func startRegistry(ts *testscript.TestScript, _ bool, args []string) {
	htpasswd := ""
	if len(args) > 1 {
		htpasswd = ts.MkAbs(args[1])
	}
	ts.Setenv(args[0], testenv.Registry(testenv.ScriptTest(ts), ts.MkAbs(args[0]), htpasswd))
}
