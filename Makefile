# The commands are built into bin/, and a release into dist/.
# `make bench ARGS='-O0 sort'` passes arguments to the benchmarks.

.PHONY: build example test tools lint api api-record release bench clean

GOLANGCI_LINT_VERSION := v2.15.0
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/jrlink-tools
LINT_FOLDER := $(TOOLS)/golangci-lint-$(GOLANGCI_LINT_VERSION)
APIDIFF_FOLDER := $(TOOLS)/apidiff-$(APIDIFF_VERSION)
MODULES := $(dir $(wildcard go.mod */go.mod))

# A release needs -trimpath. With it everywhere, all targets and all clones share what Go has compiled.
export GOFLAGS := $(shell go env GOFLAGS) -trimpath

# Stamping needs git, which refuses a checkout that another user owns.
build:
	go build -buildvcs=false -o bin/ ./cmd/...

example: build
	bin/jr compile examples/sort/sortcomp.jr -o bin/sortcomp.jrb
	bin/jr compile examples/sort/client.jr -o bin/client.jrb
	bin/jrlink bin/client.jrb bin/sortcomp.jrb -o bin/sort
	bin/sort < examples/sort/input.txt

test: tools
	set -e; for module in $(MODULES); do go -C $$module test ./...; done

tools: $(APIDIFF_FOLDER)/apidiff
	.ci/install-tools

lint: $(LINT_FOLDER)/golangci-lint
	@files=$$(gofmt -l .) && test -z "$$files" || { echo "not formatted by gofmt: $$files" >&2; exit 1; }
	set -e; for module in $(MODULES); do (cd $$module; go vet ./...; "$<" run --allow-parallel-runners ./...); done

$(LINT_FOLDER)/golangci-lint:
	GOBIN="$(LINT_FOLDER)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

api: $(APIDIFF_FOLDER)/apidiff
	go run ./internal/apicheck -apidiff "$<"

api-record: $(APIDIFF_FOLDER)/apidiff
	go run ./internal/apicheck -apidiff "$<" -record

$(APIDIFF_FOLDER)/apidiff:
	GOBIN="$(APIDIFF_FOLDER)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

release:
	.ci/release "$(VERSION)"

bench: build
	go -C bench run . $(ARGS)

clean:
	rm -rf bin dist
