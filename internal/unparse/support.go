package unparse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/tree"
)

// support is what goes into the class that supplies what Java lacks.
type support struct {
	supportName string
	helpers     []helper
	texts       []tree.Text
	textNumbers map[tree.Text]int
}

// helper is a method of that class. It qualifies every class that it names.
type helper struct{ result, name, params, body string }

var (
	charAt  = helper{"char", "charAt", "java.lang.String s, int i", `return i == s.length() ? '\0' : s.charAt(i);`}
	discard = helper{"void", "discard", "java.lang.Object value", ""}
)

// throwsChecked reports whether Java declares that a method of its library throws IOException.
func throwsChecked(m *tree.Method) bool {
	return m.Class.JavaName == "java.lang.System.in" || m.Class.Library && m.Name == "write" && m.Signature() == "write(byte[])"
}

func uncheckedWrapper(m *tree.Method) helper {
	var params, args []string
	for _, param := range m.Params {
		name := "p" + strconv.Itoa(len(args))
		params, args = append(params, param.Type.String()+" "+name), append(args, name)
	}
	call := fmt.Sprintf("%s.%s(%s)", m.Class.JavaName, m.Name, strings.Join(args, ", "))
	result, stream := m.Result.String(), strings.TrimPrefix(m.Class.JavaName, "java.lang.System.")
	if result != "void" {
		call = "return " + call
	}
	return helper{result, stream + "_" + m.Name, strings.Join(params, ", "),
		"try { " + call + "; } catch (java.io.IOException e) { throw new java.io.UncheckedIOException(e); }"}
}

func (p *printer) supportCall(h helper, args ...tree.Expr) {
	if !slices.Contains(p.helpers, h) {
		p.helpers = append(p.helpers, h)
	}
	p.write(p.supportName, ".", h.name)
	p.arguments(args, true)
}

// textField returns the field that holds a long string.
func (p *printer) textField(text tree.Text) string {
	if p.textNumbers == nil {
		p.textNumbers = map[tree.Text]int{}
	}
	if p.textNumbers[text] == 0 {
		p.texts = append(p.texts, text)
		p.textNumbers[text] = len(p.texts)
	}
	return "text" + strconv.Itoa(p.textNumbers[text])
}

// maxPiece is how many bytes of a Text surely fit one constant of a class file.
const maxPiece = 2 * (65535 / 3)

// supportClass declares the class, if it is needed. Its strings are not final, or javac would
// fold them into constants that may be too long.
func (p *printer) supportClass() {
	if len(p.helpers)+len(p.texts) == 0 {
		return
	}
	p.paragraph("class ", p.supportName, " ")
	p.braces(func() {
		for _, text := range p.texts {
			p.line("static java.lang.String ", p.textField(text), " = ", quote(text[:min(len(text), maxPiece)], '"'))
			for at := maxPiece; at < len(text); at += maxPiece {
				p.write(".concat(", quote(text[at:min(len(text), at+maxPiece)], '"'), ")")
			}
			if len(text) > maxPiece {
				p.write(".intern()")
			}
			p.write(";")
		}
		for _, h := range p.helpers {
			p.paragraph("static ", h.result, " ", h.name, "(", h.params, ") ")
			p.braces(func() {
				if h.body != "" {
					p.line(h.body)
				}
			})
		}
	})
}
