package cli_test

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"strconv"
	"testing"
	_ "time/tzdata"

	"github.com/rogpeppe/go-internal/testscript"

	"planbook/internal/cli"
	"planbook/samples"
	"planbook/templates"
)

func TestMain(m *testing.M) {
	settings, _ := os.ReadFile(os.Getenv("SHIPPED_CONFIG")) // only init needs it
	testscript.Main(m, map[string]func(){
		"planbook": func() { os.Exit(cli.Main(cli.Build{Version: "1.2.3", DefaultConfig: settings})) },
	})
}

// TestScripts runs the command line as a process. Beside testscript's own commands there are
// "code N planbook ...", which expects an exit code, and "shipped", which unpacks samples/ and templates/.
func TestScripts(t *testing.T) {
	here, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SHIPPED_CONFIG", here+"/../../config.yaml")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"code": expectCode, "shipped": unpackShipped},
	})
}

func expectCode(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func unpackShipped(ts *testscript.TestScript, _ bool, _ []string) {
	for folder, files := range map[string]fs.FS{"samples": samples.Files, "templates": templates.Files} {
		ts.Check(os.CopyFS(ts.MkAbs(folder), files))
	}
}
