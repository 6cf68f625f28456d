package jrb

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/vmihailenco/msgpack/v5"
	"golang.org/x/mod/semver"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

var (
	errCutShort = errors.New("it is cut short")
	errRange    = errors.New("a field is out of range")
)

// IsComponent reports whether data starts as a component file does, even a damaged one.
func IsComponent(data []byte) bool {
	return len(data) > 0 && strings.HasPrefix(Magic, string(data[:min(len(data), len(Magic))])) ||
		bytes.Contains(data[:min(len(data), 7)], []byte(Magic[1:4])) && (data[0] == '\t' || data[0] == '?' || data[0] > 0x7f)
}

// ValidVersion reports whether v is a semantic version, or its first one or two numbers.
func ValidVersion(v string) bool { return semver.IsValid("v" + v) }

// Decode reads a component file, trusting nothing in it. The result shares data's memory.
func Decode(name string, data []byte) (*Component, error) {
	switch {
	case len(data) > MaxSize:
		return nil, tooLarge(name)
	case !IsComponent(data):
		return nil, fmt.Errorf("%s: not a component: expected a .jrb file made by jr compile, or .jr or .java source", name)
	case len(data) < headerSize:
		return nil, fmt.Errorf("%s: the component is damaged: %w", name, errCutShort)
	case !bytes.HasPrefix(data, []byte(Magic)):
		return nil, fmt.Errorf("%s: the component is damaged, as by a copy in text mode; copy it again as binary", name)
	}
	if n := binary.BigEndian.Uint16(data[len(Magic):]); n != Format {
		return nil, fmt.Errorf("%s: the component has format %d, and this jrlink reads format %d; a newer jrlink may be needed", name, n, Format)
	}
	c, err := newDecoder(data, 0, &room{maxRoom}).component()
	if err != nil {
		return nil, fmt.Errorf("%s: the component is damaged: %w", name, err)
	}
	return c, nil
}

// decoder reads token by token. After its first error it yields zeros.
type decoder struct {
	data   []byte
	in     *bytes.Reader
	tokens *msgpack.Decoder
	depth  int // how many bundles the file is inside
	room   *room
	err    error
}

func newDecoder(data []byte, depth int, room *room) *decoder {
	in := bytes.NewReader(data[headerSize:])
	return &decoder{data: data, in: in, tokens: msgpack.NewDecoder(in), depth: depth, room: room}
}

func (d *decoder) component() (*Component, error) {
	c := &Component{}
	var constants, nodes, sites, links []byte
	var sigs [][]byte
	var file string
	d.array(3)
	d.array(bodyFields)
	d.fields(&c.Name, &c.Version, &c.Doc, &file, &c.Record)
	c.Source = source.Named(file)
	c.Interface = decodeList(d, func(x *Declaration) {
		sigs = append(sigs, nil)
		d.row(&x.Name, &x.Doc, &x.Pos, &sigs[len(sigs)-1])
	})
	c.Fixities = decodeList(d, func(f *Fixity) {
		d.row(&f.Name, &f.Level, &f.Right)
		d.require(f.Level <= MaxLevel, errRange)
	})
	c.Imports = decodeList(d, func(i *Import) {
		var packed []byte
		d.row(&i.Name, &i.Version, &i.Pos, &packed)
		d.unpack(packed, func(u *unpacker) { i.Sigs = u.sigs() })
		d.require(i.Name != "" && !strings.ContainsAny(i.Name, "/\\.:\x00") && (i.Version == "" || ValidVersion(i.Version)), errRange)
	})
	d.fields(&c.Wasm, &c.Globals, &constants)
	origin := &code.Origin{Name: c.Name}
	c.Templates = decodeList(d, func(t *Template) {
		t.Template = &code.Template{Origin: origin, File: c.Source}
		d.row(&t.Holes, &t.Binders, &t.Captures, &t.Stamped)
	})
	d.fields(&nodes)
	c.Functions = decodeList(d, func(f *Function) { d.row(&f.Offset, &f.Name, &f.Prelude, &f.Pos) })
	d.fields(&sites, &c.graph, &c.Joined, &links)
	parts := decodeList(d, func(p *packedPart) { d.row(&p.file, &p.links) })
	d.trailer(c)
	d.require(c.consistent(), errRange)
	if d.err != nil {
		return nil, d.err
	}
	for i, sig := range sigs {
		d.unpack(sig, func(u *unpacker) { c.Interface[i].Sig = u.sig() })
	}
	d.unpack(constants, func(u *unpacker) { c.Constants = u.constants() })
	d.unpack(sites, func(u *unpacker) { c.Sites = u.sites() })
	d.unpack(nodes, func(u *unpacker) { u.templates(c.Templates, len(c.Wasm)+len(c.graph)) })
	if len(c.graph) > 0 {
		d.unpack(c.graph, func(u *unpacker) { c.Closed = u.closed(c.Templates) })
	}
	d.bundle(c, origin, links, parts)
	return c, d.err
}

func (c *Component) consistent() bool {
	if c.Version != "" && !ValidVersion(c.Version) || c.Globals < len(c.Imports) || strings.Contains(c.Source.Name, "/") {
		return false
	}
	if len(c.graph) > 0 {
		return len(c.Wasm) == 0
	}
	return len(c.Wasm) > 0 || len(c.Templates) == 1 && c.Templates[0].Holes == 0 && c.Templates[0].Captures == 0
}

func (d *decoder) unpack(packed []byte, read func(*unpacker)) {
	if d.err == nil {
		u := &unpacker{data: packed, room: d.room}
		read(u)
		d.require(u.err == nil, u.err)
		d.require(u.left() == 0, errRange)
	}
}

func (d *decoder) require(ok bool, otherwise error) {
	if !ok && d.err == nil {
		d.err = otherwise
	}
}

func (d *decoder) check(err error) {
	if err != nil {
		d.require(d.in.Len() > 0, errCutShort)
		d.require(false, errors.New("a field has the wrong type"))
	}
}

func (d *decoder) offset() int { return len(d.data) - d.in.Len() }

// length vets a count of things that each take at least a byte.
func (d *decoder) length(n int, err error) int {
	d.check(err)
	d.require(n >= 0, errRange)
	d.require(n <= d.in.Len(), errCutShort)
	if d.err != nil {
		return 0
	}
	return n
}

func (d *decoder) array(want int) {
	d.require(d.length(d.tokens.DecodeArrayLen()) == want, errRange)
}

func (d *decoder) bytes() []byte {
	n := d.length(d.tokens.DecodeBytesLen())
	start := d.offset()
	d.in.Reset(d.data[start+n:])
	return d.data[start : start+n : start+n]
}

func decodeList[T any](d *decoder, each func(*T)) []T {
	var items []T
	for n := d.length(d.tokens.DecodeArrayLen()); n > 0 && d.err == nil; n-- {
		d.require(d.room.take(1, recordBytes), errNoRoom)
		items = append(items, *new(T))
		each(&items[len(items)-1])
	}
	return items
}

func (d *decoder) row(fields ...any) {
	d.array(len(fields))
	d.fields(fields...)
}

func (d *decoder) fields(fields ...any) {
	for _, field := range fields {
		switch field := field.(type) {
		case *string:
			*field = string(d.bytes())
		case *[]byte:
			*field = d.bytes()
		case *bool:
			b, err := d.tokens.DecodeBool()
			d.check(err)
			*field = b
		case *int:
			n, err := d.tokens.DecodeInt64()
			d.check(err)
			d.require(n >= 0 && n <= math.MaxInt32, errRange)
			*field = int(n)
		case *source.Pos:
			var line, col int
			d.row(&line, &col)
			*field = source.Pos{Line: uint32(line), Col: uint32(col)}
		}
	}
}
