package check

import "github.com/jrlink/jrlink/internal/code"

// spelled returns the locals of a spelling, or nil if there has been none.
//
// A name and its concealed form, which a stripped component gives its locals, are one spelling.
// Nothing is hashed until the first concealed name is met; from then on, every spelling is
// filed under that form as well.
func (e *Env) spelled(text string) *spelling {
	s := e.spellings[text]
	if s != nil || !e.concealing && !code.IsConcealed(text) {
		return s
	}
	if !e.concealing {
		e.concealing = true
		for plain, s := range e.spellings {
			e.spellings[code.Conceal(plain)] = s
		}
	}
	return e.spellings[code.Conceal(text)]
}

func (e *Env) newSpelling(text string) *spelling {
	s := &spelling{}
	if e.spellings[text] = s; e.concealing {
		e.spellings[code.Conceal(text)] = s
	}
	return s
}
