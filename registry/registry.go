// Package registry moves components to and from OCI registries. It is the only part of jrlink
// that uses the network, and package loader does not import it.
//
// A reference is HOST[:PORT]/REPOSITORY, then :TAG (by default latest) or @sha256:DIGEST.
// Credentials are those that docker login keeps.
package registry

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/opencontainers/image-spec/specs-go"
	oci "github.com/opencontainers/image-spec/specs-go/v1"
	"oras.land/oras-go/v2/content"
	"oras.land/oras-go/v2/registry/remote"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/jrb"
)

const (
	artifactType = "application/vnd.jrlink.component.v1"
	layerType    = artifactType + "+jrb"
	maxManifest  = 4 << 20
)

// Options are the choices of one transfer.
type Options struct {
	// PlainHTTP does without TLS. Otherwise only a loopback host may be reached that way.
	PlainHTTP bool
	// Progress, if not nil, is told how many bytes of the component have been moved.
	Progress func(done, total int64)
}

// Push uploads a component, and returns the reference that names it by its manifest's digest.
// The same file always gets the same digest.
func Push(ctx context.Context, reference string, c *codevalue.Component, options Options) (pinned string, err error) {
	description, err := c.Describe()
	if err != nil {
		return "", err
	}
	data, err := c.MarshalBinary()
	if err != nil {
		return "", err
	}
	defer explain(&err, "push to", reference)
	layer := content.NewDescriptorFromBytes(layerType, data)
	if name, ok := jrb.FileName(description.Name); ok {
		layer.Annotations = map[string]string{oci.AnnotationTitle: name}
	}
	manifest := oci.Manifest{
		Versioned: specs.Versioned{SchemaVersion: 2}, MediaType: oci.MediaTypeImageManifest, ArtifactType: artifactType,
		Config: oci.DescriptorEmptyJSON, Layers: []oci.Descriptor{layer},
	}
	if description.Version != "" {
		manifest.Annotations = map[string]string{oci.AnnotationVersion: description.Version}
	}
	text, err := json.Marshal(manifest)
	if err != nil {
		return "", err
	}
	described := content.NewDescriptorFromBytes(manifest.MediaType, text)
	repository, release, err := connect(ctx, reference, options)
	if err != nil {
		return "", err
	}
	defer release()
	if wanted, err := repository.Reference.Digest(); err == nil && wanted != described.Digest {
		return "", fmt.Errorf("the component's manifest has the digest %s", described.Digest)
	}
	if err := pushBlob(ctx, repository, manifest.Config, manifest.Config.Data, nil); err != nil {
		return "", err
	}
	if err := pushBlob(ctx, repository, layer, data, options.Progress); err != nil {
		return "", err
	}
	// The tag moves last, so a broken transfer leaves it as it was.
	if err := repository.PushReference(ctx, described, bytes.NewReader(text), repository.Reference.ReferenceOrDefault()); err != nil {
		return "", err
	}
	return pin(repository, described), nil
}

func pushBlob(ctx context.Context, repository *remote.Repository, blob oci.Descriptor, data []byte, progress func(done, total int64)) error {
	if exists, err := repository.Exists(ctx, blob); err != nil || exists {
		return err
	}
	if progress == nil {
		return repository.Push(ctx, blob, bytes.NewReader(data))
	}
	return repository.Push(ctx, blob, &meter{Reader: bytes.NewReader(data), total: blob.Size, progress: progress})
}

// Pull downloads a component, checking every digest and signature on the way, and returns it with
// the reference that names it by its manifest's digest. Whom to trust is for a loader to decide.
func Pull(ctx context.Context, reference string, options Options) (c *codevalue.Component, pinned string, err error) {
	defer explain(&err, "pull", reference)
	repository, release, err := connect(ctx, reference, options)
	if err != nil {
		return nil, "", err
	}
	defer release()
	described, layer, err := fetchManifest(ctx, repository)
	if err != nil {
		return nil, "", err
	}
	body, err := repository.Blobs().Fetch(ctx, layer)
	if err != nil {
		return nil, "", err
	}
	defer body.Close()
	var in io.Reader = body
	if options.Progress != nil {
		in = &meter{Reader: body, total: layer.Size, progress: options.Progress}
	}
	data, err := content.ReadAll(in, layer)
	if err != nil {
		return nil, "", err
	}
	if c, err = codevalue.Decode(repository.Reference.Repository, data); err != nil {
		return nil, "", err
	}
	return c, pin(repository, described), nil
}

// fetchManifest returns the descriptors of a manifest and of the component in it.
func fetchManifest(ctx context.Context, repository *remote.Repository) (described, layer oci.Descriptor, err error) {
	described, body, err := repository.FetchReference(ctx, repository.Reference.ReferenceOrDefault())
	if err != nil {
		return described, layer, err
	}
	defer body.Close()
	notComponent := errors.New("it is not a jrlink component")
	if described.Size > maxManifest {
		return described, layer, notComponent
	}
	text, err := content.ReadAll(body, described)
	if err != nil {
		return described, layer, err
	}
	var manifest oci.Manifest
	if json.Unmarshal(text, &manifest) != nil {
		return described, layer, notComponent
	}
	layers := slices.DeleteFunc(manifest.Layers, func(d oci.Descriptor) bool { return d.MediaType != layerType })
	switch {
	case len(layers) != 1 || layers[0].Digest.Validate() != nil:
		return described, layer, notComponent
	case layers[0].Size > jrb.MaxSize:
		return described, layer, fmt.Errorf("the component is larger than the limit of %d MiB", jrb.MaxSize>>20)
	}
	return described, layers[0], nil
}

func pin(repository *remote.Repository, manifest oci.Descriptor) string {
	reference := repository.Reference
	reference.Reference = manifest.Digest.String()
	return reference.String()
}

// meter reports what is read through it.
type meter struct {
	io.Reader
	done, total int64
	progress    func(done, total int64)
}

func (m *meter) Read(b []byte) (int, error) {
	n, err := m.Reader.Read(b)
	if n > 0 {
		m.done += int64(n)
		m.progress(m.done, m.total)
	}
	return n, err
}
