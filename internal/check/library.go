package check

import (
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Library returns the file of a class of the run-time library, or nil if there is none.
type Library func(class string) (*code.Template, error)

// The library's classes that stand for objects. A program reaches each by another name.
const stringMethods = "StringMethods"

var streams = map[string]string{"out": "SystemOut", "err": "SystemErr", "in": "SystemIn"}

func (cl *class) hasStream(field string) bool {
	return cl.Library && cl.Name == "System" && streams[field] != ""
}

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

// simpleLibraryClass returns the class of the library that a simple name is.
func (e *Env) simpleLibraryClass(t term) *class {
	cl := e.libraryClass(t.Text)
	if cl == nil || !e.visible(cl, cl.Flags) {
		return nil
	}
	e.needImport(t, packageOf(t.Text))
	return cl
}
