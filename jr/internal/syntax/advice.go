package syntax

import (
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/suggest"
)

// habits ends the message on an unexpected token, by what was expected and what was found,
// where that is how another language is written.
var habits = map[[2]string]string{
	{"an expression", "~"}: "; a number is negated with -",
	{"an expression", "!"}: "; a bool is negated with not",
	{"an expression", "*"}: "; a comment is written // … or /* … */",
	{"an expression", "#"}: "; a field is selected as r.a, an item with nth, and a character's code is ord \"a\"",
	{"'then'", "="}:        "; equality is written ==",
	{"'else'", ";"}:        "; an if always has an else, which may be ()",
	{"'='", ":"}:           "; a type is declared apart, as sig name : T",
	{"';'", "="}:           "; a declaration starts with val, fun or sig, and an assignment is written :=",
	{"'=>'", "->"}:         "; an arm is written p => e",
	{"'=>'", "if"}:         "; an arm has no guard, so put the if after the arrow",

	{"a parameter or '=>'", "->"}: "; a function is written fn x => e",
	{"a parameter or '='", ":"}:   "; a type is declared apart, as sig name : T",
}

// tagSynonyms gives the tag for words that are too far from it to be taken for a slip.
var tagSynonyms = map[string]string{
	"Expression": "Exp", "Statement": "Stt", "Stat": "Stt", "Stm": "Stt", "Declaration": "Decl",
	"Name": "Id", "Ident": "Id", "Var": "Id", "Integer": "Int", "Real": "Double", "String": "Str",
}

// TagHint returns the end of a message on a word that stands where an antiquote's tag would, or "".
func TagHint(word string) string {
	meant := tagSynonyms[word]
	if meant == "" {
		meant = suggest.Nearest(word, slices.Values(code.TagNames[:]))
	}
	switch {
	case meant != "":
		return "; did you mean `" + meant + "?"
	case word == "Float", word == "Short", word == "Byte":
		return "; there is no such tag, so cast the number: (" + strings.ToLower(word) + ") `(e)"
	case word == "Bool", word == "Boolean", word == "Code":
		return "; an antiquote of that needs no tag: write `(e)"
	}
	return ""
}

// looksLikeTag reports whether the token, which follows a backquote, is used as a tag is.
func (p *parser) looksLikeTag() bool { return strings.HasPrefix(p.file.Text[p.token.end:], "(") }

// blameTag adds to a quote's syntax error its likely cause: that Java was parsed where JR was
// meant, after a word that is not quite a tag.
func (p *parser) blameTag(err error, words []token) error {
	errors := diag.Errors(err)
	for _, word := range slices.Backward(words) {
		if hint := TagHint(word.text); hint != "" && len(errors) > 0 {
			_ = errors[0].Notef(source.Position{File: p.file, Pos: word.pos}, "%s is not a tag%s", word.text, hint)
			break
		}
	}
	return err
}
