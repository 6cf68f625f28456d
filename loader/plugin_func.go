package loader

import (
	"context"
	"fmt"
	"reflect"
	"unsafe"

	"github.com/jrlink/jrlink/loader/internal/native"
)

// Func returns a method of a plugin, such as "Stats.sum", as a Go function. Any method that is
// not private or native will do, and F chooses between overloads.
//
// F's first parameter may be a context.Context, whose end interrupts the call, and its last
// result is an error. Java's boolean, byte, short, char, int, long, float, double and String are
// bool, int8, int16, uint16, int32, int64, float32, float64 and string. Arrays are slices, and
// byte[] is []byte or []int8.
//
// A slice of primitives is lent for the call, and written in place. Everything else is copied.
// A nil slice goes in as an empty array, and null comes out as nil or "".
//
// The function works by reflection. Those of Func0 to Func4 do not, and are much faster.
func Func[F any](p *Plugin, name string) (F, error) {
	var none F
	t := reflect.TypeFor[F]()
	s, ok := shapeOf(t)
	if !ok || !s.hasError {
		return none, fmt.Errorf("%s cannot stand for %s: it must be a function, not variadic, that returns an error, or one value and an error", t, name)
	}
	f, err := p.find(name, s, t)
	if err != nil {
		return none, err
	}
	return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		ctx := context.Background()
		if s.hasContext {
			if !args[0].IsNil() {
				ctx = args[0].Interface().(context.Context)
			}
			args = args[1:]
		}
		pointers := make([]unsafe.Pointer, len(args))
		for i, arg := range args {
			holder := reflect.New(s.params[i])
			holder.Elem().Set(arg)
			pointers[i] = holder.UnsafePointer()
		}
		if s.result == nil {
			err := callError(f.Call(ctx, pointers, nil))
			return []reflect.Value{reflect.ValueOf(&err).Elem()}
		}
		result := reflect.New(s.result)
		err := callError(f.Call(ctx, pointers, result.UnsafePointer()))
		return []reflect.Value{result.Elem(), reflect.ValueOf(&err).Elem()}
	}).Interface().(F), nil
}

// findTyped is find for the F of Func0 to Func4.
func findTyped[F any](p *Plugin, name string) (*native.Function, error) {
	t := reflect.TypeFor[F]()
	s, _ := shapeOf(t)
	if s.result == reflect.TypeFor[struct{}]() {
		s.result = nil
	}
	return p.find(name, s, t)
}

// Func0 is Func for a hot method with no parameters. A call uses no reflection and allocates
// nothing, except for a result that is copied out, a string of many kilobytes, or a context that
// can end and is not the previous call's. For a void method, R is struct{}.
func Func0[R any](p *Plugin, name string) (func(context.Context) (R, error), error) {
	f, err := findTyped[func(context.Context) (R, error)](p, name)
	if err != nil {
		return nil, err
	}
	if w := f.Words(); w != nil {
		return func(ctx context.Context) (R, error) {
			word, err := w.Call(ctx, 0, 0, 0, 0)
			return native.Result[R](word), callError(err)
		}, nil
	}
	return func(ctx context.Context) (result R, err error) {
		err = f.Call(ctx, nil, unsafe.Pointer(&result))
		return result, callError(err)
	}, nil
}

// Func1 is Func0 for a method with one parameter.
func Func1[A, R any](p *Plugin, name string) (func(context.Context, A) (R, error), error) {
	f, err := findTyped[func(context.Context, A) (R, error)](p, name)
	if err != nil {
		return nil, err
	}
	if w := f.Words(); w != nil {
		return func(ctx context.Context, a A) (R, error) {
			word, err := w.Call(ctx, native.Word(a), 0, 0, 0)
			return native.Result[R](word), callError(err)
		}, nil
	}
	return func(ctx context.Context, a A) (result R, err error) {
		err = f.Call(ctx, []unsafe.Pointer{unsafe.Pointer(&a)}, unsafe.Pointer(&result))
		return result, callError(err)
	}, nil
}

// Func2 is Func0 for a method with two parameters.
func Func2[A, B, R any](p *Plugin, name string) (func(context.Context, A, B) (R, error), error) {
	f, err := findTyped[func(context.Context, A, B) (R, error)](p, name)
	if err != nil {
		return nil, err
	}
	if w := f.Words(); w != nil {
		return func(ctx context.Context, a A, b B) (R, error) {
			word, err := w.Call(ctx, native.Word(a), native.Word(b), 0, 0)
			return native.Result[R](word), callError(err)
		}, nil
	}
	return func(ctx context.Context, a A, b B) (result R, err error) {
		err = f.Call(ctx, []unsafe.Pointer{unsafe.Pointer(&a), unsafe.Pointer(&b)}, unsafe.Pointer(&result))
		return result, callError(err)
	}, nil
}

// Func3 is Func0 for a method with three parameters.
func Func3[A, B, C, R any](p *Plugin, name string) (func(context.Context, A, B, C) (R, error), error) {
	f, err := findTyped[func(context.Context, A, B, C) (R, error)](p, name)
	if err != nil {
		return nil, err
	}
	if w := f.Words(); w != nil {
		return func(ctx context.Context, a A, b B, c C) (R, error) {
			word, err := w.Call(ctx, native.Word(a), native.Word(b), native.Word(c), 0)
			return native.Result[R](word), callError(err)
		}, nil
	}
	return func(ctx context.Context, a A, b B, c C) (result R, err error) {
		err = f.Call(ctx, []unsafe.Pointer{unsafe.Pointer(&a), unsafe.Pointer(&b), unsafe.Pointer(&c)}, unsafe.Pointer(&result))
		return result, callError(err)
	}, nil
}

// Func4 is Func0 for a method with four parameters.
func Func4[A, B, C, D, R any](p *Plugin, name string) (func(context.Context, A, B, C, D) (R, error), error) {
	f, err := findTyped[func(context.Context, A, B, C, D) (R, error)](p, name)
	if err != nil {
		return nil, err
	}
	if w := f.Words(); w != nil {
		return func(ctx context.Context, a A, b B, c C, d D) (R, error) {
			word, err := w.Call(ctx, native.Word(a), native.Word(b), native.Word(c), native.Word(d))
			return native.Result[R](word), callError(err)
		}, nil
	}
	return func(ctx context.Context, a A, b B, c C, d D) (result R, err error) {
		err = f.Call(ctx, []unsafe.Pointer{unsafe.Pointer(&a), unsafe.Pointer(&b), unsafe.Pointer(&c), unsafe.Pointer(&d)}, unsafe.Pointer(&result))
		return result, callError(err)
	}, nil
}
