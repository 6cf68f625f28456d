package check

import (
	"cmp"
	"maps"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// exceptions gives the package of each class that may be thrown.
var exceptions = map[string]string{
	"RuntimeException": "java.lang", "ArithmeticException": "java.lang", "ArrayIndexOutOfBoundsException": "java.lang",
	"ArrayStoreException": "java.lang", "ClassCastException": "java.lang", "IllegalArgumentException": "java.lang",
	"IllegalStateException": "java.lang", "IndexOutOfBoundsException": "java.lang", "NegativeArraySizeException": "java.lang",
	"NullPointerException": "java.lang", "NumberFormatException": "java.lang", "SecurityException": "java.lang",
	"StringIndexOutOfBoundsException": "java.lang", "UnsupportedOperationException": "java.lang",
	"Error": "java.lang", "AssertionError": "java.lang", "InternalError": "java.lang", "OutOfMemoryError": "java.lang",
	"StackOverflowError": "java.lang", "NoSuchElementException": "java.util", "InputMismatchException": "java.util",
	"ConcurrentModificationException": "java.util",
}

func (e *Env) throw(t term) tree.Stmt {
	s, thrown := &tree.Throw{Placed: placed(t)}, e.kid(t, 0)
	if thrown.Op != code.New {
		e.reject(t, []tree.Expr{e.expr(thrown)}, "throwing anything but a new exception is not supported")
		return s
	}
	written := e.kid(thrown, 0)
	class, args := e.name(written), e.arguments(e.kid(thrown, 1), nil)
	pkg, simple := splitLast(class.text)
	s.Class = exceptions[simple] + "." + simple
	switch {
	case class.text == "":
	case exceptions[simple] == "", pkg != "" && pkg != exceptions[simple]:
		advice := cmp.Or(e.hint(class, maps.Keys(exceptions)), ": use an unchecked exception such as IllegalStateException")
		e.errorf(thrown.place(), "throwing %s is not supported%s", class.text, advice)
	case len(args) > 1 && !anyBad(args...):
		e.errorf(thrown.place(), "an exception with more than a message is not supported")
	case len(args) == 1:
		s.Message = e.message(thrown, simple, args[0])
	}
	if pkg == "" && exceptions[simple] != "" {
		e.needImport(written, exceptions[simple])
	}
	return s
}

// indexMessages gives what the exceptions that take an index put before it.
var indexMessages = map[string]string{
	"IndexOutOfBoundsException":       "Index out of range: ",
	"ArrayIndexOutOfBoundsException":  "Array index out of range: ",
	"StringIndexOutOfBoundsException": "String index out of range: ",
}

// message returns the message that an exception makes of its argument.
func (e *Env) message(t term, class string, arg tree.Expr) tree.Expr {
	prefix, takesIndex := indexMessages[class]
	if takesIndex && passes(arg, types.Int) {
		arg = e.coerce(arg, types.Int)
	} else if class != "AssertionError" {
		return e.coerce(arg, types.String)
	}
	return e.concat(t, &tree.Const{Typed: typed(t, types.String), Text: tree.TextOf(prefix)}, arg)
}
