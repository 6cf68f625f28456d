// Package keys reads and shows public keys. It does without crypto/x509, which would bring the
// network's packages into the linker and slow every start.
package keys

import (
	"bytes"
	"crypto/ed25519"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
)

// publicPrefix is the DER of an Ed25519 SubjectPublicKeyInfo, up to the key itself (RFC 8410).
const publicPrefix = "\x30\x2a\x30\x05\x06\x03\x2b\x65\x70\x03\x21\x00"

// Show returns a key as people compare it: the text that ends its line in a PEM file.
func Show(key ed25519.PublicKey) string { return base64.StdEncoding.EncodeToString(key) }

// ReadPEM returns the blocks of a file, of which there is at least one.
func ReadPEM(path string) (blocks []*pem.Block, err error) {
	const maxSize = 1 << 20
	file, err := os.Open(path)
	var text []byte
	if err == nil {
		defer file.Close()
		text, err = io.ReadAll(io.LimitReader(file, maxSize+1))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, diag.Cause(err))
	}
	for block, rest := pem.Decode(bytes.TrimPrefix(text, []byte("\ufeff"))); block != nil; block, rest = pem.Decode(rest) {
		blocks = append(blocks, block)
	}
	if blocks == nil || len(text) > maxSize {
		return nil, fmt.Errorf("%s: not a key: expected a PEM file, as jr keygen writes", path)
	}
	return blocks, nil
}

// ReadPublic returns the keys in some PEM files, each of which may hold several.
func ReadPublic(paths []string) (keys []ed25519.PublicKey, err error) {
	for _, path := range paths {
		blocks, err := ReadPEM(path)
		if err != nil {
			return nil, err
		}
		for _, block := range blocks {
			key, ok := bytes.CutPrefix(block.Bytes, []byte(publicPrefix))
			switch {
			case strings.HasSuffix(block.Type, "PRIVATE KEY"):
				return nil, fmt.Errorf("%s: this is a private key; give the public one, which ends in .pub", path)
			case block.Type != "PUBLIC KEY" || !ok || len(key) != ed25519.PublicKeySize:
				return nil, fmt.Errorf("%s: not an Ed25519 public key", path)
			}
			keys = append(keys, key)
		}
	}
	return keys, nil
}
