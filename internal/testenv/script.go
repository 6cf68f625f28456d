package testenv

import (
	"errors"
	"maps"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// ScriptCommands are commands that scripts may use, by name.
type ScriptCommands = map[string]func(*testscript.TestScript, bool, []string)

type testKey struct{}

// RunScripts runs the scripts in testdata, which share one new cache. Setup may be nil. Besides
// the commands given, they have:
//
//	need TOOL...         ends the script as Need does
//	status N COMMAND...  runs a command that must exit with status N
func RunScripts(t *testing.T, setup func(*testscript.Env) error, commands ScriptCommands) {
	cache := filepath.Join(t.TempDir(), "cache")
	all := ScriptCommands{"need": need, "status": status}
	maps.Copy(all, commands)
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: all,
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_CACHE_HOME", cache)
			if env.Values[testKey{}] = env.T(); setup != nil {
				return setup(env)
			}
			return nil
		},
	})
}

// ScriptTest returns the test that runs a script.
func ScriptTest(ts *testscript.TestScript) testing.TB { return ts.Value(testKey{}).(testing.TB) }

func need(ts *testscript.TestScript, _ bool, tools []string) {
	for _, tool := range tools {
		Need(ScriptTest(ts), tool)
	}
}

func status(ts *testscript.TestScript, _ bool, args []string) {
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	if ts.Check(err); strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}
