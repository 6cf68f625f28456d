package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Library returns the file of a class of the run-time library, or nil if there is none.
type Library func(class string) (*code.Template, error)

// The library's classes that stand for objects. A program reaches each by another name.
const stringMethods = "StringMethods"

var streams = map[string]string{"out": "SystemOut", "err": "SystemErr", "in": "SystemIn"}

// publicName returns what a program calls a class of the library.
func publicName(class string) string {
	for field, name := range streams {
		if name == class {
			return "System." + field
		}
	}
	if class == stringMethods {
		return "String"
	}
	return class
}

// libraryClass declares a class of the library when it is first named.
func (c *Checker) libraryClass(text string) *class {
	if cl, ok := c.libraryClasses[text]; ok {
		return cl
	}
	file, err := c.library(text)
	if err != nil {
		panic(stop{fmt.Errorf("internal error in the run-time library: %w", err)})
	}
	if c.libraryClasses[text] = nil; file == nil {
		return nil
	}
	in := c.enter(code.Instantiate(file, nil, 0, nil), tree.Place{})
	decl := c.resolve(&file.Root.Kids[0], in)
	cl := c.newClass(text, decl.Flags, nil, in)
	cl.origin, c.libraryClasses[text] = in.origin(), cl
	cl.JavaName = packageOf(text) + "." + publicName(text)
	c.each(c.kid(decl, 1), func(t term) { c.declareMember(cl, t) })
	for _, member := range cl.members {
		if m, ok := member.(*method); ok {
			c.unchecked[m.Method] = m
		}
	}
	return cl
}

// LibraryMethod returns the method of the run-time library that has exactly these parameters.
func (c *Checker) LibraryMethod(className, methodName string, params ...types.Type) (found *tree.Method, err error) {
	err = c.guard(func() {
		if cl := c.libraryClass(className); cl != nil {
			for _, m := range cl.methods[methodName] {
				if slices.EqualFunc(m.Params, params, func(p *tree.Local, t types.Type) bool { return p.Type == t }) {
					found = m.Method
				}
			}
		}
	})
	if err == nil && found == nil {
		err = fmt.Errorf("internal error: the run-time library has no %s.%s%v", className, methodName, params)
	}
	return found, err
}

// Complete gives a method its body. Those of the library have none until they are needed.
func (c *Checker) Complete(m *tree.Method) error {
	waiting := c.unchecked[m]
	if waiting == nil {
		return nil
	}
	delete(c.unchecked, m)
	if err := c.guard(func() { c.checkMethod(waiting) }); err != nil {
		return fmt.Errorf("internal error in the run-time library's %s: %w", m.Class.Qualify(m.Signature()), err)
	}
	return nil
}

// packageOf returns the package of a public class of the library.
func packageOf(class string) string {
	if class == "Arrays" {
		return "java.util"
	}
	return "java.lang"
}

// publicClass returns the class of the library that has a qualified name.
func (c *Checker) publicClass(pkg, text string) *class {
	if cl := c.libraryClass(text); cl != nil && cl.Flags&code.Public != 0 && packageOf(text) == pkg {
		return cl
	}
	return nil
}

// imports is what one component or file has imported.
type imports struct {
	util    bool                // java.util.Arrays
	members map[string][]*class // by the member's name, or "*"
}

func (c *Checker) declareImport(t term) {
	im := c.imports[t.in.origin()]
	if im == nil {
		im = &imports{members: map[string][]*class{}}
		c.imports[t.in.origin()] = im
	}
	prefix, last := splitLast(t.Text)
	if t.Flags&code.Static != 0 {
		cl := c.publicClass(splitLast(prefix))
		if cl != nil && (last == "*" || len(cl.fields[last])+len(cl.methods[last]) > 0 || cl.Name == "System" && streams[last] != "") {
			if !slices.Contains(im.members[last], cl) {
				im.members[last] = append(im.members[last], cl)
			}
			return
		}
	} else if last == "*" && slices.Contains(everydayPackages, prefix) || c.publicClass(prefix, last) != nil ||
		exceptions[last] == prefix || t.Text == "java.io.IOException" {
		im.util = im.util || prefix == "java.util" && (last == "*" || last == "Arrays")
		return
	}
	c.errorf(t.place(), "%s is unknown or not supported", t.Text)
}

var everydayPackages = []string{"java.lang", "java.util", "java.io"}

func splitLast(path string) (prefix, last string) {
	dot := strings.LastIndexByte(path, '.')
	return path[:max(dot, 0)], path[dot+1:]
}

// importedFrom returns the classes whose member of that name a static import would supply.
func (c *Checker) importedFrom(n name) []*class {
	if im := c.imports[n.home]; im != nil {
		return slices.Concat(im.members[n.text], im.members["*"])
	}
	return nil
}

// simpleLibraryClass returns the class of the library that a simple name is.
func (e *Env) simpleLibraryClass(t term) *class {
	cl := e.libraryClass(t.Text)
	if cl == nil || !e.visible(cl, cl.Flags) {
		return nil
	}
	if im := e.imports[t.in.origin()]; t.in.strict() && packageOf(t.Text) == "java.util" && (im == nil || !im.util) {
		e.errorf(t.place(), "cannot find class %s: import java.util.%[1]s", t.Text)
	}
	return cl
}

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
