package sandbox

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
)

const fixedImports = `(import "jr" "memory" (memory 1)) (import "jr" "table" (table 0 funcref))
	(import "jr" "statics" (global i32)) (import "jr" "entries" (global i32)) (import "jr" "templates" (global i32))`

// TestForgedModules runs modules that the compiler would never write. In each body, the
// addresses from 1000 on are free; tags 3, 4, 6 and 8 are a string, a list, a function and Code.
func TestForgedModules(t *testing.T) {
	const empty = "i32.const 4 i64.const 0"
	store := func(address, word int) string {
		return fmt.Sprintf("(i32.store (i32.const %d) (i32.const %d))", address, word)
	}
	splice := func(tag, payload int) string {
		return store(1004, payload) + store(1012, tag) + "i32.const 8 i64.const 1000"
	}
	const host = `(import "jr" "host" (func (param i32 i32 i64 i32 i64) (result i32 i64)))`
	engine := New(Config{Limits: Limits{Memory: 1 << 20}})
	defer engine.Close()
	for name, c := range map[string]struct{ imports, body, more, want string }{
		"sound":            {body: splice(4, 0)},
		"cyclic Code":      {body: splice(8, 1000), want: "malformed"},
		"cyclic list":      {body: store(2012, 2000) + splice(4, 2000), want: "malformed"},
		"list in itself":   {body: store(2000, 2000) + store(2008, 4) + splice(4, 2000), want: "malformed"},
		"wild pointer":     {body: "i32.const 8 i64.const -2", want: "malformed"},
		"wild string":      {body: store(2004, 1<<30) + splice(3, 2000), want: "malformed"},
		"string not UTF-8": {body: store(2000, 3000) + store(2004, 1) + store(3000, 255) + splice(3, 2000), want: "malformed"},
		"unknown template": {body: store(1000, 2) + "i32.const 8 i64.const 1000", want: "malformed"},
		"unknown tag":      {body: splice(99, 0), want: "malformed"},
		"wild result":      {body: "i32.const 3 i64.const -1", want: "malformed"},
		"trap":             {body: "unreachable", want: "malformed"},
		"out of bounds":    {body: store(1<<30, 0) + empty, want: "malformed"},
		"forged fault":     {body: store(20, 5) + store(72, 3) + store(64, -1) + "unreachable", want: "malformed"},
		"unknown request":  {imports: host, body: "i32.const 99 " + empty + " " + empty + " return_call 0", want: "malformed"},
		"failing request":  {imports: host, body: "i32.const 1 " + empty + " " + empty + " return_call 0", want: "[]"},

		"import from the host":  {imports: `(import "host" "request" (func))`, body: empty, want: "import that is not allowed"},
		"private import":        {imports: `(import "jr" "enter" (func))`, body: empty, want: "import that is not allowed"},
		"mistyped import":       {imports: `(import "jr" "alloc" (func))`, body: empty, want: "refused"},
		"start function":        {body: empty, more: "(func) (start 1)", want: "section that is not allowed"},
		"data":                  {body: empty, more: `(data (i32.const 0) "x")`, want: "section that is not allowed"},
		"growing":               {body: "(drop (memory.grow (i32.const 1)))" + empty, want: "instruction that is not allowed"},
		"filling":               {body: "(memory.fill (i32.const 0) (i32.const 0) (i32.const 9))" + empty, want: "instruction that is not allowed"},
		"many parameters":       {body: empty, more: "(func (param" + strings.Repeat(" i32", 34) + "))", want: "too many parameters"},
		"many locals":           {body: "(local" + strings.Repeat(" i32", 5000) + ")" + empty, want: "too many locals"},
		"locals times blocks":   {body: "(local" + strings.Repeat(" i32", 400) + ")" + strings.Repeat("(block)", 2000) + empty, want: "locals and blocks"},
		"large body":            {body: strings.Repeat("i32.const 0 drop ", 50_000) + empty, want: "too large"},
		"locals times branches": {body: "(local" + strings.Repeat(" i32", 400) + ") (block" + strings.Repeat("(br_if 0 (local.get 0))", 400) + ")" + empty, want: "locals and blocks"},
		"many operands":         {body: strings.Repeat("local.get 0 ", 600) + strings.Repeat("drop ", 600) + empty, want: "too many operands"},
		"many loops":            {body: strings.Repeat("(loop)", 17) + empty, want: "too many loops"},
		"deep blocks":           {body: strings.Repeat("block ", 300) + strings.Repeat("end ", 300) + empty, want: "nests too deeply"},
		"copysign":              {body: "(drop (f64.copysign (f64.convert_i64_s (i64.const 1)) (f64.convert_i64_s (i64.const 1))))" + empty, want: "instruction that is not allowed"},
		"SIMD":                  {body: "(drop (i32x4.splat (i32.const 0)))" + empty, want: "instruction that is not allowed"},
		"atomics":               {body: "(drop (i32.atomic.load (i32.const 0)))" + empty, want: "instruction that is not allowed"},
		"references":            {body: "(drop (ref.null func))" + empty, want: "instruction that is not allowed"},
		"branch table":          {body: "(block (br_table 0 (local.get 0)))" + empty, want: "instruction that is not allowed"},
		"second memory":         {body: empty, more: "(memory 1)", want: "section that is not allowed"},
		"wild contract":         {body: store(1000, 1) + store(1016, 2000) + "i32.const 8 i64.const 1000", want: "malformed"},
		"wild broken sig":       {body: store(20, 12) + store(76, -1) + "unreachable", want: "malformed"},
		"ill-typed":             {body: "i32.const 0", want: "refused"},
	} {
		module, err := wasmtime.Wat2Wasm(fmt.Sprintf("(module %s %s (func (param i32) (result i32 i64) %s) %s (elem (global.get 1) %d))",
			fixedImports, c.imports, c.body, c.more, min(len(c.imports), 1)))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		forged := &jrb.Component{Source: source.Named("forged.jr"), Wasm: module}
		if err := forged.Complete(); err != nil {
			t.Fatal(err)
		}
		_, _, err = engine.Evaluate(context.Background(), &jrb.Unit{Component: forged, Path: "forged.jrb"}, nil)
		if (err == nil) != (c.want == "") || err != nil && (!strings.Contains(err.Error(), c.want) || !strings.HasPrefix(err.Error(), "forged.jr")) {
			t.Errorf("%s: error is %v, want %q", name, err, c.want)
		}
	}
}
