module github.com/jrlink/jrlink/bench

go 1.26.0

require (
	github.com/expr-lang/expr v1.18.1
	github.com/jrlink/jrlink v0.0.0
	github.com/tetratelabs/wazero v1.12.0
	golang.org/x/net v0.64.0
)

require (
	github.com/bytecodealliance/wasmtime-go/v25 v25.0.0 // indirect
	github.com/rogpeppe/go-internal v1.16.0 // indirect
	github.com/vmihailenco/msgpack/v5 v5.4.1 // indirect
	github.com/vmihailenco/tagparser/v2 v2.0.0 // indirect
	golang.org/x/arch v0.33.0 // indirect
	golang.org/x/mod v0.43.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/tools v0.52.0 // indirect
)

replace github.com/jrlink/jrlink => ../
