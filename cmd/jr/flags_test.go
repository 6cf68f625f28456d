package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"jr": main, "jrlink": func() { os.Exit(cli.JRLink()) }})
}

var (
	subcommandLine = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	flagLine       = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[a-z-]+)( [A-Za-z]+)?  `)
)

// describe lists a command, its flags and its subcommands, as its help shows them.
func describe(t *testing.T, command string) []string {
	words := strings.Fields(command)
	help, err := exec.Command(words[0], append(words[1:], "--help")...).Output()
	if err != nil {
		t.Fatal(command, err)
	}
	if !strings.Contains(string(help), "\nExamples:\n") {
		t.Errorf("%s --help has no example", command)
	}
	lines := []string{command}
	for _, flag := range flagLine.FindAllStringSubmatch(string(help), -1) {
		for _, name := range flag[1:3] {
			if name != "" && flag[3] != "" {
				name += " VALUE"
			}
			if name != "" {
				lines = append(lines, command+" "+name)
			}
		}
	}
	_, subcommands, _ := strings.Cut(string(help), "\nAvailable Commands:\n")
	for _, name := range subcommandLine.FindAllStringSubmatch(subcommands, -1) {
		lines = append(lines, describe(t, command+" "+name[1])...)
	}
	return lines
}

func TestCommandsAndFlagsAreKept(t *testing.T) {
	testenv.Keeps(t, "testdata/flags.txt", append(describe(t, "jr"), describe(t, "jrlink")...))
}
