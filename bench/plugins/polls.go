package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/loader"
)

// measurePolls runs each kernel as a plugin, and as an executable whose code differs only in having no polls.
func measurePolls(r *report) {
	ctx := context.Background()
	var output bytes.Buffer
	l := r.newLoader(loader.WithStdout(&output))
	defer l.Close()
	paths := must(filepath.Glob("kernels/*.java"))
	var logPolled, logPlain float64
	for _, path := range paths {
		want, app := must(os.ReadFile(strings.TrimSuffix(path, ".java")+".out")), filepath.Join(*folder, "unpolled")
		template := must(java.ParseFile(source.New(path, string(must(os.ReadFile(path)))), &code.Origin{Name: path}))
		executable, _, err := link.Link(ctx, code.Instantiate(template, nil, 0, nil), link.Options{Tier: link.Tier(tiers[r.tier]), Borrows: true})
		check(err)
		check(os.WriteFile(app, executable, 0o777))
		verify := func(got []byte) {
			if !bytes.Equal(got, want) {
				check(fmt.Errorf("%s printed %.200q, not %.200q", path, got, want))
			}
		}
		var polled, plain float64
		var plugins []*loader.Plugin
		for range *runs {
			plugins = append(plugins, must(l.Load(ctx, must(l.Open(path)))))
		}
		measure(*runs, work{1, func(int) {
			output.Reset()
			must(must(loader.Func1[[]string, struct{}](plugins[0], "Main.main"))(ctx, nil))
			check(plugins[0].Close())
			plugins = plugins[1:]
			verify(output.Bytes())
		}, &polled}, work{1, func(int) { verify(must(exec.Command(app).Output())) }, &plain})
		r.relative("Running `"+strings.TrimSuffix(filepath.Base(path), ".java")+"` as a plugin", polled, "no polls", plain, 0)
		logPolled, logPlain = logPolled+math.Log(polled), logPlain+math.Log(plain)
	}
	count := float64(len(paths))
	r.relative("Running the kernels as plugins, geometric mean", math.Exp(logPolled/count), "no polls", math.Exp(logPlain/count), 1.1)
}
