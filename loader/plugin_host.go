package loader

import (
	"context"
	"fmt"
	"reflect"
	"runtime/debug"

	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/loader/internal/native"
)

// WithHost supplies the Go function for plugins' static native methods of a name: "log" for one
// in any class, "Rule.log", or "Rule.log(int,String)" for one overload. The most exact name wins.
//
// The function has the types that Func describes, except that the error is optional. Its context
// is that of the call. An error or a panic ends the call, and becomes its error. The function
// gets copies, which it may keep; what it writes to a slice of primitives is copied back.
// It may call the same plugin, but only from its own goroutine.
func WithHost(name string, function any) Option {
	return func(s *settings) {
		if s.plugins.hosts == nil {
			s.plugins.hosts = map[string]any{}
		}
		s.plugins.hosts[name] = function
	}
}

func (o *pluginOptions) bind(method lower.Signature) (native.Host, error) {
	for _, name := range []string{overloadName(method), method.Name, simpleName(method)} {
		if function, ok := o.hosts[name]; ok {
			return bindHost(method, reflect.ValueOf(function))
		}
	}
	return native.Host{}, fmt.Errorf("native method %s has no host function; loader.WithHost supplies one", method.Name)
}

func bindHost(method lower.Signature, function reflect.Value) (native.Host, error) {
	s, ok := shapeOf(function.Type())
	if !ok || !s.fits(method) {
		return native.Host{}, fmt.Errorf("native method %s needs a %s, but its host function is a %s", javaSignature(method), goSignature(method), function.Type())
	}
	return native.Host{Params: s.params, Call: func(ctx context.Context, args []reflect.Value) (result reflect.Value, err error) {
		defer func() {
			if value := recover(); value != nil {
				err = &PanicError{method.Name, value, debug.Stack()}
			}
		}()
		if s.hasContext {
			args = append([]reflect.Value{reflect.ValueOf(ctx)}, args...)
		}
		results := function.Call(args)
		if last := len(results) - 1; s.hasError && !results[last].IsNil() {
			return result, results[last].Interface().(error)
		} else if s.result != nil {
			result = results[0]
		}
		return result, nil
	}}, nil
}
