// Package cabi owns how a program looks to C: which methods it offers and needs, their
// names and types there, and the header that says so. It knows no target.
package cabi

import (
	"errors"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Interface is a library as C sees it.
type Interface struct {
	Name    string
	Trap    string // the function that tells how the latest call ended
	Exports []Export
	Imports []*tree.Method // one for each name
}

// Export is a method that C can call.
type Export struct {
	Name   string
	Method *tree.Method
}

// maxParams is the most that C promises a function. It also keeps the frames on C's stack
// small enough to have no check, which would need the context.
const maxParams = 127

// Params returns what C passes to a method: for an array, a pointer and then a long.
func Params(m *tree.Method) []types.Type {
	var list []types.Type
	for _, param := range m.Params {
		if list = append(list, param.Type); param.Type.IsArray() {
			list = append(list, types.Long)
		}
	}
	return list
}

// Describe returns the interface of a program. The library's name may be any text.
func Describe(program *tree.Program, name string) (*Interface, error) {
	face := &Interface{Name: identifier(name)}
	face.Trap = face.Name + "_trap"
	var errs diag.List
	owners := map[string]*tree.Method{}
	for _, c := range program.Classes {
		overloads := map[string]int{}
		for _, m := range c.Methods {
			if isExported(m) {
				overloads[m.Name]++
			}
		}
		for _, m := range c.Methods {
			if errs.Full() || m.Body != nil && !isExported(m) {
				continue
			}
			name := m.Name
			if m.Body != nil {
				name = exportedName(m, overloads[m.Name] > 1)
			}
			switch other, err := owners[name], face.check(m, name); {
			case err != nil:
				errs = append(errs, err)
			case other != nil && (m.Body != nil || other.Body != nil || m.Result != other.Result || m.Signature() != other.Signature()):
				errs = append(errs, m.At.Errorf("two methods have the C name %s", name).Notef(other.At.Position(), "the other is here"))
			case m.Body != nil:
				face.Exports = append(face.Exports, Export{name, m})
			case other == nil:
				face.Imports = append(face.Imports, m)
			}
			owners[name] = m
		}
	}
	if len(errs) == 0 && len(face.Exports) == 0 {
		return nil, errors.New("there is nothing for C to call: the program has no public static method other than main")
	}
	return face, errs.Err()
}

func isExported(m *tree.Method) bool {
	isMain := m.Name == "main" && len(m.Params) == 1 && m.Params[0].Type == types.String.Array()
	return m.Body != nil && m.Flags&code.Public != 0 && !isMain
}

func exportedName(m *tree.Method, overloaded bool) string {
	name := m.Class.Qualify(m.Name)
	for i := 0; overloaded && i < len(m.Params); i++ {
		name += "_" + strings.ReplaceAll(m.Params[i].Type.String(), "[]", "Array")
	}
	return strings.Map(identifierRune, name)
}

func identifierRune(r rune) rune {
	if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
		return r
	}
	return '_'
}

func identifier(text string) string {
	if text = strings.Map(identifierRune, text); text == "" || text[0] <= '9' {
		return "jrlink" + text
	}
	return text
}

// reserved has the words of C, C++ and the header's own includes that Java allows as names.
var reserved = strings.Fields(`alignas alignof and and_eq asm auto bitand bitor bool char8_t char16_t char32_t co_await co_return
	co_yield compl concept const_cast consteval constexpr constinit decltype delete dynamic_cast explicit export extern friend inline
	linux main mutable namespace noexcept not not_eq nullptr offsetof operator or or_eq register reinterpret_cast requires restrict signed
	sizeof sparc static_assert static_cast struct template thread_local typedef typeid typename typeof typeof_unqual union unix unreachable
	unsigned using virtual wchar_t xor xor_eq NULL size_t ptrdiff_t int8_t uint8_t int16_t uint16_t int32_t uint32_t int64_t uint64_t`)

func isUsable(name string) bool { return identifier(name) == name && !slices.Contains(reserved, name) }

func (face *Interface) check(m *tree.Method, name string) *diag.Error {
	remedy := "; only public methods are exported"
	if m.Body == nil {
		remedy = ""
	}
	for _, t := range append(Params(m), m.Result) {
		if t.IsArray() && !t.Elem().IsPrimitive() {
			return m.At.Errorf("method %s uses the type %s, which C has no form for%s", m.Name, t, remedy)
		}
	}
	switch {
	case m.Body == nil && m.Result.IsArray():
		return m.At.Errorf("native method %s cannot return an array from C; give it one to fill", m.Name)
	case len(Params(m)) > maxParams:
		return m.At.Errorf("method %s has more parameters in C than the limit of %d%s", m.Name, maxParams, remedy)
	case !isUsable(name) || name == face.Trap:
		return m.At.Errorf("method %s cannot have the name %s in C%s", m.Name, name, remedy)
	}
	return nil
}
