package cli

import (
	"os"
	"path/filepath"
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
	testenv.RunScripts(t, func(env *testscript.Env) error {
		env.Setenv("COMMANDS", filepath.SplitList(env.Getenv("PATH"))[0]) // the folder that has only ours
		return nil
	}, nil)
}
