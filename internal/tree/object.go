package tree

import (
	"slices"
	"strings"
)

// Constructor is the name in the run-time library of String's constructors.
const Constructor = "create"

// objectMethods are those that every Java class inherits, as far as our types can spell them.
var objectMethods = []string{"clone()", "finalize()", "getClass()", "hashCode()", "notify()", "notifyAll()",
	"toString()", "wait()", "wait(long)", "wait(long,int)"}

// IsObjectMethod reports whether Java forbids a static method to have a Signature.
func IsObjectMethod(signature string) bool { return slices.Contains(objectMethods, signature) }

// IsObjectMethodName reports whether a method of that name overloads one that every class has.
func IsObjectMethodName(name string) bool {
	return name == "equals" || slices.ContainsFunc(objectMethods, func(m string) bool { return m[:strings.IndexByte(m, '(')] == name })
}
