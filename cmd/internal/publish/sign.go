package publish

import (
	"cmp"
	"crypto/ed25519"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/keys"
	"github.com/jrlink/jrlink/internal/outfile"
)

func keygenCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "keygen NAME",
		Short: "Make a pair of keys for signing components",
		Long: `Write an Ed25519 private key to NAME.key, which only you can read, and its public key to
NAME.pub. Both are PEM, as OpenSSL reads it. Neither file may exist already.`,
		Example: "  jr keygen author",
		Args:    arguments(1, "one name for the keys"),
		RunE:    func(_ *cobra.Command, words []string) error { return keygen(words[0]) },
	}
}

func keygen(name string) error {
	public, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	privateDER, err := x509.MarshalPKCS8PrivateKey(private)
	if err != nil {
		return err
	}
	publicDER, err := x509.MarshalPKIXPublicKey(public)
	if err != nil {
		return err
	}
	if err := createKey(name+".key", &pem.Block{Type: "PRIVATE KEY", Bytes: privateDER}, 0o600); err != nil {
		return err
	}
	if err := createKey(name+".pub", &pem.Block{Type: "PUBLIC KEY", Bytes: publicDER}, 0o644); err != nil {
		os.Remove(name + ".key")
		return err
	}
	return say("wrote %[1]s.key and %[1]s.pub: %s", name, keys.Show(public))
}

func createKey(path string, block *pem.Block, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and a key is never overwritten", path)
	}
	if err == nil {
		if err = cmp.Or(pem.Encode(file, block), file.Sync(), file.Close()); err != nil {
			os.Remove(path)
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, diag.Cause(err))
	}
	return nil
}

func signCommand() *cobra.Command {
	var path string
	command := &cobra.Command{
		Use:     "sign --key NAME.key FILE...",
		Short:   "Add a signature to components",
		Long:    "Add a signature to each .jrb file, in place. Its digest and its other signatures stay as they are.",
		Example: "  jr sign --key author.key sortcomp.jrb",
		Args: cobra.MatchAll(arguments(0, "a .jrb file to sign"), func(*cobra.Command, []string) error {
			if path == "" {
				return errors.New("expected --key and a private key's file")
			}
			return nil
		}),
		RunE: func(_ *cobra.Command, files []string) error {
			key, err := readPrivateKey(path)
			for i := 0; i < len(files) && err == nil; i++ {
				err = sign(files[i], key)
			}
			return err
		},
	}
	command.Flags().StringVar(&path, "key", "", "sign with the private key in `FILE`")
	command.ValidArgsFunction = cli.Files("jrb")
	cli.Complete(command, "key", cli.Files("key"))
	return command
}

func readPrivateKey(path string) (ed25519.PrivateKey, error) {
	blocks, err := keys.ReadPEM(path)
	if err != nil {
		return nil, err
	}
	switch kind := blocks[0].Type; {
	case strings.HasSuffix(kind, "PUBLIC KEY"):
		return nil, fmt.Errorf("%s: this is a public key; give the private one, which ends in .key", path)
	case kind == "ENCRYPTED PRIVATE KEY":
		return nil, fmt.Errorf("%[1]s: the key is encrypted; try: openssl pkey -in %[1]s | jr sign --key /dev/stdin", path)
	}
	parsed, _ := x509.ParsePKCS8PrivateKey(blocks[0].Bytes)
	key, ok := parsed.(ed25519.PrivateKey)
	if !ok {
		return nil, fmt.Errorf("%s: not an Ed25519 private key in PKCS #8", path)
	}
	return key, nil
}

func sign(path string, key ed25519.PrivateKey) error {
	c, err := readComponent(path)
	if err != nil {
		return err
	}
	if c, err = c.Sign(key); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	data, err := c.MarshalBinary()
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return fmt.Errorf("%s: only an ordinary file can be signed in place", path)
	}
	if err := outfile.Write(path, data, info.Mode().Perm()); err != nil {
		return err
	}
	// The umask has narrowed the new file's permissions. Not every file system can change them.
	_ = os.Chmod(path, info.Mode().Perm())
	return nil
}
