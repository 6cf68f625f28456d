package jrb

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"path/filepath"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/jrlink/jrlink/internal/source"
)

// Magic starts every file. A copy in text mode changes its first byte or its line endings.
const Magic = "\x89JRB\r\n\x1a\n"

// Format is the version of the files that Encode writes.
const Format = 1

const (
	headerSize = len(Magic) + 2
	bodyFields = 19
)

// encoder writes to memory, which cannot fail.
type encoder struct {
	*msgpack.Encoder
	out bytes.Buffer
}

func newEncoder() *encoder {
	e := &encoder{}
	e.Encoder = msgpack.NewEncoder(&e.out)
	return e
}

// Complete gives a newly compiled component its digest.
func (c *Component) Complete() error {
	out := &encodeBody(c).out
	if out.Len() > MaxSize-2*sha256.Size {
		return tooLarge(c.Source.Name)
	}
	c.Digest, c.body = sha256.Sum256(out.Bytes()), nil
	return nil
}

// Sum returns the digest, computing it if the compiler has not.
func (c *Component) Sum() [sha256.Size]byte {
	if c.Digest != [sha256.Size]byte{} {
		return c.Digest
	}
	return sha256.Sum256(encodeBody(c).out.Bytes())
}

// Encode returns the file of a component.
func Encode(c *Component) ([]byte, error) {
	data := c.file(c.Signatures)
	if len(data) > MaxSize {
		return nil, tooLarge(c.Source.Name)
	}
	return data, nil
}

// file keeps a body that was decoded as it is, since another writer may have spelt it differently.
func (c *Component) file(signatures []Signature) []byte {
	body := c.body
	if body == nil {
		body = encodeBody(c).out.Bytes()
	}
	return append(body, encodeTrailer(sha256.Sum256(body), signatures)...)
}

func tooLarge(name string) error {
	return fmt.Errorf("%s: the component is larger than the limit of %d MiB", name, MaxSize>>20)
}

func encodeBody(c *Component) *encoder {
	e := newEncoder()
	e.out.Write(binary.BigEndian.AppendUint16([]byte(Magic), Format))
	_ = e.EncodeArrayLen(3)
	_ = e.EncodeArrayLen(bodyFields)
	e.fields(c.Name, c.Version, c.Doc, filepath.Base(c.Source.Name), c.Record)
	encodeList(e, c.Interface, func(d Declaration) { e.row(d.Name, d.Doc, d.Pos, packType(nil, d.Sig)) })
	encodeList(e, c.Fixities, func(f Fixity) { e.row(f.Name, f.Level, f.Right) })
	encodeList(e, c.Imports, func(i Import) { e.row(i.Name, i.Version, i.Pos, packSigs(i.Sigs)) })
	e.fields(c.Wasm, c.Globals, packConstants(c.Constants))
	var nodes nodePacker
	encodeList(e, c.Templates, func(t Template) {
		e.row(t.Holes, t.Binders, t.Captures, t.Stamped)
		nodes.pack(&t.Root)
	})
	e.bytes(nodes.finish())
	encodeList(e, c.Functions, func(f Function) { e.row(f.Offset, f.Name, f.Prelude, f.Pos) })
	e.fields(packSites(c.Sites), c.graph)
	e.bundle(c)
	return e
}

func encodeList[T any](e *encoder, items []T, each func(T)) {
	_ = e.EncodeArrayLen(len(items))
	for _, item := range items {
		each(item)
	}
}

func (e *encoder) row(fields ...any) {
	_ = e.EncodeArrayLen(len(fields))
	e.fields(fields...)
}

func (e *encoder) fields(fields ...any) {
	for _, field := range fields {
		switch field := field.(type) {
		case int:
			_ = e.EncodeInt(int64(field))
		case source.Pos:
			e.row(int(field.Line), int(field.Col))
		case []byte:
			e.bytes(field)
		default:
			_ = e.Encode(field)
		}
	}
}

// bytes differs from EncodeBytes in writing nil as the empty string of bytes.
func (e *encoder) bytes(b []byte) {
	_ = e.EncodeBytesLen(len(b))
	e.out.Write(b)
}
