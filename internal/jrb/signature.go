package jrb

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/keys"
)

// maxSignatures bounds the time that reading a file spends on them.
const maxSignatures = 64

// Signature is an Ed25519 signature of a component's digest.
type Signature struct{ Key, Value []byte }

// signedText is what a key signs. Its prefix keeps a signature from being valid for any other purpose.
func signedText(digest [sha256.Size]byte) []byte {
	return append([]byte("jrlink component\x00"), digest[:]...)
}

// Sign returns a copy of c that carries the key's signature, as well as those of other keys.
func (c *Component) Sign(key ed25519.PrivateKey) (*Component, error) {
	if len(key) != ed25519.PrivateKeySize {
		return nil, errors.New("the key is not an Ed25519 private key")
	}
	key = ed25519.NewKeyFromSeed(key.Seed()) // its public half may be wrong
	signed, public := *c, key.Public().(ed25519.PublicKey)
	i, present := slices.BinarySearchFunc(c.Signatures, public, func(s Signature, key ed25519.PublicKey) int { return bytes.Compare(s.Key, key) })
	switch {
	case present:
	case len(c.Signatures) == maxSignatures:
		return nil, fmt.Errorf("the component already has the limit of %d signatures", maxSignatures)
	default:
		signed.Signatures = slices.Insert(slices.Clone(c.Signatures), i, Signature{public, ed25519.Sign(key, signedText(c.Sum()))})
	}
	return &signed, nil
}

// trailer reads what follows the body. No digest covers it, so it has one spelling and every
// signature must hold, trusted or not: then no byte of a file can change unnoticed.
func (d *decoder) trailer(c *Component) {
	c.body = d.data[:d.offset():d.offset()]
	c.Digest = sha256.Sum256(c.body)
	d.require(bytes.Equal(d.bytes(), c.Digest[:]), errors.New("its digest does not match its content"))
	count := 0
	c.Signatures = decodeList(d, func(s *Signature) {
		count++
		d.row(&s.Key, &s.Value)
		d.require(len(s.Key) == ed25519.PublicKeySize && count <= maxSignatures, errRange)
	})
	d.require(d.in.Len() == 0, errors.New("there are bytes after its end"))
	d.require(bytes.Equal(d.data[len(c.body):], encodeTrailer(c.Digest, c.Signatures)), errRange)
	for i := 0; i < len(c.Signatures) && d.err == nil; i++ {
		s := c.Signatures[i]
		d.require(ed25519.Verify(s.Key, signedText(c.Digest), s.Value), errors.New("a signature does not match its content"))
		d.require(i == 0 || bytes.Compare(c.Signatures[i-1].Key, s.Key) < 0, errors.New("its signatures are out of order"))
	}
}

func encodeTrailer(digest [sha256.Size]byte, signatures []Signature) []byte {
	e := newEncoder()
	e.bytes(digest[:])
	encodeList(e, signatures, func(s Signature) { e.row(s.Key, s.Value) })
	return e.out.Bytes()
}

// DigestText returns the digest as lock files and people see it.
func (c *Component) DigestText() string { return fmt.Sprintf("sha256:%x", c.Sum()) }

// SignedBy checks that one of the trusted keys has signed u.
func (u *Unit) SignedBy(trusted []ed25519.PublicKey) error {
	var signers []string
	for _, s := range u.Signatures {
		if slices.ContainsFunc(trusted, func(key ed25519.PublicKey) bool { return bytes.Equal(key, s.Key) }) {
			return nil
		}
		signers = append(signers, keys.Show(s.Key))
	}
	if signers == nil {
		return fmt.Errorf("%s is not signed, and a signature by a trusted key is required", u.Path)
	}
	return fmt.Errorf("%s is not signed by a trusted key: it is signed by %s", u.Path, strings.Join(signers, ", "))
}
