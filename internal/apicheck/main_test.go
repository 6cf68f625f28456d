package main

import (
	"bytes"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/internal/testenv"
)

func TestCheckAndRecord(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	read := func(name string) []byte {
		data, err := os.ReadFile(name)
		must(err)
		return data
	}
	edit := func(name string, pairs ...string) {
		must(os.WriteFile(name, []byte(strings.NewReplacer(pairs...).Replace(string(read(name)))), 0o666))
	}
	version := regexp.MustCompile(`APIDIFF_VERSION := (\S+)`).FindSubmatch(read("../../Makefile"))[1]
	apidiff, folder := testenv.NeedCached(t, "apidiff-"+string(version)+"/apidiff"), t.TempDir()
	must(txtar.Write(txtar.Parse(read("testdata/module.txtar")), folder))
	t.Chdir(folder)
	var said strings.Builder

	if run(apidiff, false, &said) == nil {
		t.Error("the check passes with no baseline")
	}
	must(run(apidiff, true, &said))
	first := read(baselinePath)
	if found := regexp.MustCompile(`private|secret|Helper|Exported|` + regexp.QuoteMeta(folder)).Find(first); found != nil {
		t.Errorf("the baseline has %s:\n%s", found, first)
	}
	edit("internal/hidden/hidden.go", "Helper", "Renamed")
	if must(run(apidiff, false, &said)); said.Len() > 0 {
		t.Errorf("with the same API: %s", &said)
	}

	edit("b/b.go", "func Only", "func Added() {}\nfunc Only")
	if must(run(apidiff, false, &said)); !strings.Contains(said.String(), "make api-record") || !bytes.Equal(read(baselinePath), first) {
		t.Errorf("after an addition, the check says %q", &said)
	}
	must(run(apidiff, true, &said))
	second := read(baselinePath)
	if !bytes.Contains(second, []byte("func Added()")) {
		t.Errorf("the addition is not recorded:\n%s", second)
	}

	edit("a/a.go", "func Old", "func New", "Size    int", "Size int64", "private int", "private []int", "Kind = 1", "Kind = 2", "Promoted", "Demoted")
	must(os.RemoveAll("b"))
	for _, record := range []bool{false, true} {
		err := run(apidiff, record, &said)
		if err == nil || !bytes.Equal(read(baselinePath), second) {
			t.Fatalf("with record=%v, a break is accepted", record)
		}
		for _, want := range []string{
			"Old: removed", "Options.Size: changed from int to int64", "Options: old is comparable, new is not",
			"First: value changed from 1 to 2", "Promoted: removed", "package example.com/m/b: removed",
		} {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("no %q in: %v", want, err)
			}
		}
	}
	must(os.WriteFile(baselinePath, nil, 0o666))
	if run(apidiff, false, &said) == nil {
		t.Error("the check passes with an empty baseline")
	}
	must(os.Remove(baselinePath))
	must(run(apidiff, true, &said))
}
