// Package jr compiles source text to components. It reads no files: package loader
// finds sources and the components that they import.
package jr

import (
	"path/filepath"
	"strings"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
)

// Importer finds the component of a name. The compiler asks only for those whose fields
// the source imports, because their fixities decide how it is parsed.
type Importer func(name string) (*codevalue.Component, error)

// Compile compiles the content of a file. If the file's name ends in .java, it is Java
// and the component's value is its Code; otherwise it is JR. The importer may be nil.
func Compile(filename string, text []byte, importer Importer) (*codevalue.Component, error) {
	file, err := source.Decode(filename, text)
	if err != nil {
		return nil, err
	}
	extension := filepath.Ext(filename)
	c := &jrb.Component{Name: strings.TrimSuffix(filepath.Base(filename), extension), Source: file}
	if strings.EqualFold(extension, ".java") {
		err = compileJava(c)
	} else {
		err = compileJR(c, importer)
	}
	if err != nil {
		return nil, err
	}
	return (*codevalue.Component)(jrb.Wrap(&jrb.Unit{Component: c, Path: filename})), nil
}

func compileJava(c *jrb.Component) error {
	template, err := java.ParseFile(c.Source, &code.Origin{Name: c.Name})
	c.Templates = []jrb.Template{{Template: template}}
	return err
}
