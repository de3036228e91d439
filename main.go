// Planbook plans a production planner's job table and returns their workbook with the plan in it.
package main

import (
	_ "embed"
	"os"
	_ "time/tzdata" // Windows has no zone database that Go can read

	"planbook/internal/cli"
)

//go:embed config.yaml
var defaultConfig []byte

// version is set by the release build.
var version = "development"

func main() {
	os.Exit(cli.Main(cli.Build{Version: version, DefaultConfig: defaultConfig}))
}
