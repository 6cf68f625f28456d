// Package java parses the object language into templates: whole files, and quotes
// inside JR. It also binds the locals that a quote declares. It knows nothing of JR
// beyond where an antiquote ends, and nothing of types.
package java

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

// ParseFile returns the sealed template of a .java file. Its root is a code.Unit.
func ParseFile(file *source.File, origin *code.Origin) (*code.Template, error) {
	p := &parser{shared: newShared(file, new(int))}
	root, err := p.run(p.unit)
	if err != nil {
		return nil, err
	}
	q := &Quote{Template: &code.Template{Root: root, Origin: origin, File: file}}
	if err := bind(q); err != nil {
		return nil, err
	}
	return q.Template, nil
}

// Antiquoter parses the JR of one antiquote, which starts at a byte offset: a name,
// or an expression in parentheses. It returns the offset just past it. It is called
// once for each hole, in the order of the holes, and may parse further quotes with
// the same Quotes.
type Antiquoter func(offset int) (end int, err error)

// Quote is a parsed quote. Its fields are final, and its template sealed, once the
// outermost quote around it has been parsed.
type Quote struct {
	Template *code.Template
	// Stamped says that a quote nested in this one's antiquotes names its locals, so
	// each evaluation needs a fresh stamp, made before the antiquotes are evaluated.
	Stamped bool
	// Captures lists the enclosing quotes whose stamps each evaluation must record.
	Captures []*Quote

	nested [][]*Quote // for each hole, the quotes in it that are not yet bound
}

// Quotes parses the quotes of one JR file.
type Quotes struct {
	shared *shared
	origin *code.Origin
	open   *Quote // the innermost quote that is being parsed
}

// NewQuotes returns a parser of the quotes in file. Nesting counts the constructs
// that are open, and is shared with the JR parser, for source.MaxNesting.
func NewQuotes(file *source.File, origin *code.Origin, nesting *int) *Quotes {
	return &Quotes{shared: newShared(file, nesting), origin: origin}
}

// Parse parses the quote whose "<<" is at a byte offset, and returns the offset just
// past its ">>".
func (qs *Quotes) Parse(offset int, antiquote Antiquoter) (q *Quote, end int, err error) {
	q = &Quote{Template: &code.Template{Origin: qs.origin, File: qs.shared.file}}
	outer := qs.open
	qs.open = q
	defer func() { qs.open = outer }()

	p := &parser{shared: qs.shared, quote: q, antiquote: antiquote, at: qs.shared.fromFile(offset)}
	if q.Template.Root, err = p.run(p.quoted); err != nil {
		return nil, 0, err
	}
	q.Template.Holes = len(q.nested)
	if outer != nil {
		hole := &outer.nested[len(outer.nested)-1]
		*hole = append(*hole, q)
	} else if err := bind(q); err != nil {
		return nil, 0, err
	}
	return q, p.toFile(int(p.tok.end)), nil
}
