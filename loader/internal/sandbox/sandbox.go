package sandbox

import (
	"context"
	"io"
	"time"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
)

const MaxMemory = 4 << 30

type Limits struct{ Fuel, Memory, Code int64 }
type Config struct {
	Limits Limits
	Print  io.Writer
	Cache  string
}
type Usage struct {
	Prepare, Run time.Duration
	Fuel, Memory int64
}
type Argument any
type Engine struct{}

func New(Config) *Engine { return &Engine{} }
func (e *Engine) Close() {}
func (e *Engine) Evaluate(ctx context.Context, client *jrb.Unit, arguments []Argument) (*code.Code, Usage, error) {
	return code.Instantiate(client.Templates[0].Template, nil, 0, nil), Usage{}, nil
}
