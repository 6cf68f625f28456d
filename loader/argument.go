package loader

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"unicode/utf8"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

// argument converts a Go value for meta-code.
func (l *Loader) argument(x any, depth int) (sandbox.Argument, error) {
	switch x := x.(type) {
	case *codevalue.Component:
		return l.linkable(x)
	case codevalue.Code:
		if c := code.Unwrap(code.Handle(x)); c != nil {
			return c, nil
		}
		return code.Splice(code.ListOf()), nil
	}
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return v.Int(), nil
	case v.CanUint():
		if v.Uint() > math.MaxInt64 {
			return nil, fmt.Errorf("%d is too large for a JR int", v.Uint())
		}
		return int64(v.Uint()), nil
	case v.CanFloat():
		return v.Float(), nil
	case v.Kind() == reflect.Bool:
		return v.Bool(), nil
	case v.Kind() == reflect.String:
		if !utf8.ValidString(v.String()) {
			return nil, errors.New("the string is not UTF-8")
		}
		return v.String(), nil
	case v.Kind() == reflect.Slice, v.Kind() == reflect.Array:
		if depth == source.MaxNesting {
			return nil, fmt.Errorf("slices are nested more deeply than the limit of %d", source.MaxNesting)
		}
		items := make([]sandbox.Argument, v.Len())
		for i := range items {
			var err error
			if items[i], err = l.argument(v.Index(i).Interface(), depth+1); err != nil {
				return nil, err
			}
		}
		return items, nil
	}
	return nil, fmt.Errorf("a value of type %T cannot be given to a component", x)
}
