package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/jrlink/jrlink/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"jr":     func() { os.Exit(JR()) },
		"jrlink": func() { os.Exit(JRLink()) },
	})
}

func TestScripts(t *testing.T) {
	cache := t.TempDir()
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_CACHE_HOME", filepath.Join(cache, "cache"))
			env.Setenv("COMMANDS", filepath.SplitList(env.Getenv("PATH"))[0]) // the folder that has only ours
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "need": need},
	})
}

// need TOOL ends a script if an outside tool is missing. In CI that is a failure.
func need(ts *testscript.TestScript, _ bool, args []string) {
	testenv.Need(ts.Value(testKey{}).(testing.TB), args[0])
}

type testKey struct{}

// status N COMMAND... runs a command that must exit with status N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}
