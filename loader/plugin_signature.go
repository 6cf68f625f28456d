package loader

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/internal/types"
	"github.com/jrlink/jrlink/loader/internal/native"
)

// shape is a Go function's type, taken apart.
type shape struct {
	hasContext, hasError bool
	params               []reflect.Type
	result               reflect.Type // nil if there is none
}

var (
	contextType = reflect.TypeFor[context.Context]()
	errorType   = reflect.TypeFor[error]()
)

func shapeOf(t reflect.Type) (s shape, ok bool) {
	if t.Kind() != reflect.Func || t.IsVariadic() {
		return s, false
	}
	params, results := slices.Collect(t.Ins()), slices.Collect(t.Outs())
	if s.hasContext = len(params) > 0 && params[0] == contextType; s.hasContext {
		params = params[1:]
	}
	if s.hasError = len(results) > 0 && results[len(results)-1] == errorType; s.hasError {
		results = results[:len(results)-1]
	}
	if s.params = params; len(results) > 0 {
		s.result = results[0]
	}
	return s, len(results) <= 1
}

func (s shape) fits(method lower.Signature) bool {
	if (s.result == nil) != (method.Result == types.Void) || s.result != nil && !native.Fits(s.result, method.Result) {
		return false
	}
	return slices.EqualFunc(s.params, method.Params, native.Fits)
}

// find returns the method of a name that a Go function can stand for. Wanted is that function, for errors.
func (p *Plugin) find(name string, s shape, wanted reflect.Type) (*native.Function, error) {
	if p.instance.Closed() {
		return nil, ErrClosed
	}
	var overloads, similar []string
	for _, export := range p.instance.Named(name[strings.LastIndexByte(name, '.')+1:]) {
		switch {
		case export.Name != name:
			similar = append(similar, export.Name)
		case s.fits(export.Signature):
			return p.instance.Function(export, s.result), nil
		default:
			overloads = append(overloads, javaSignature(export.Signature)+", which in Go is "+goSignature(export.Signature))
		}
	}
	if overloads != nil {
		return nil, fmt.Errorf("%s does not match %s", wanted, diag.Escape(strings.Join(overloads[:min(len(overloads), diag.MaxErrors)], ", or ")))
	} else if similar != nil {
		return nil, fmt.Errorf("the plugin has no method %q; did you mean %q?", name, similar[0])
	}
	return nil, fmt.Errorf("the plugin has no method %q, or it is private or native", name)
}

func simpleName(method lower.Signature) string {
	return method.Name[strings.LastIndexByte(method.Name, '.')+1:]
}

func join(params []types.Type, spell func(types.Type) string, separator string) string {
	names := make([]string, len(params))
	for i, t := range params {
		names[i] = spell(t)
	}
	return strings.Join(names, separator)
}

func overloadName(method lower.Signature) string {
	return method.Name + "(" + join(method.Params, types.Type.String, ",") + ")"
}

func javaSignature(method lower.Signature) string {
	return fmt.Sprintf("%s %s(%s)", method.Result, method.Name, join(method.Params, types.Type.String, ", "))
}

func goSignature(method lower.Signature) string {
	results := "error"
	if method.Result != types.Void {
		results = "(" + native.GoName(method.Result) + ", error)"
	}
	return "func(" + join(method.Params, native.GoName, ", ") + ") " + results
}
