package testenv

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"testing"
	"time"
)

// Registry starts an OCI registry on loopback for the rest of the test, and returns its address.
// It keeps its files in a folder and, if htpasswd is not empty, admits only the users in that file.
func Registry(t testing.TB, folder, htpasswd string) string {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	server := exec.Command(Need(t, "docker-registry"), "serve", folder+".yml")
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(err)
	address := listener.Addr().String()
	check(listener.Close())
	config := fmt.Sprintf("version: 0.1\nstorage: {filesystem: {rootdirectory: %q}}\nhttp: {addr: %q}\n", folder, address)
	if htpasswd != "" {
		config += fmt.Sprintf("auth: {htpasswd: {realm: test, path: %q}}\n", htpasswd)
	}
	check(os.WriteFile(folder+".yml", []byte(config), 0o600))
	server.Env = []string{}
	check(server.Start())
	ended := make(chan struct{})
	go func() {
		_ = server.Wait()
		close(ended)
	}()
	t.Cleanup(func() {
		_ = server.Process.Kill()
		<-ended
	})
	for {
		if conn, err := net.Dial("tcp", address); err == nil {
			conn.Close()
			return address
		}
		select {
		case <-ended:
			t.Fatalf("the registry has stopped: %v", server.ProcessState)
		case <-time.After(20 * time.Millisecond):
		}
	}
}
