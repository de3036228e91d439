package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"planbook/internal/config"
	"planbook/internal/fault"
	"planbook/internal/suggest"
)

// addSettingFlags gives a command --config, --profile, --map and a flag for each setting.
func addSettingFlags(cmd *cobra.Command, into *config.Flags) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&into.Config, "config", "", "The settings `file`; else config.yaml beside the input, here, or beside the executable")
	flags.StringVar(&into.Profile, "profile", "", "Use the profile of this `name`, whatever the file is called")
	flags.StringArrayVar(&into.Columns, "map", nil, "Read a field from this column, as `field=Header`; repeat it for each field and each component")
	into.Values = map[string]string{}
	for _, setting := range config.Catalog() {
		usage := setting.Help
		if setting.Choices != nil {
			usage += "\n(" + strings.Join(setting.Choices, ", ") + ")"
		}
		if setting.Default != "" {
			usage += " (default " + setting.Default + ")"
		}
		flags.Func(strings.ReplaceAll(setting.Name, "_", "-"), usage, func(text string) error {
			into.Values[setting.Name] = text
			return nil
		})
	}
}

// hideFlags keeps a command's flags working, and out of its help.
func hideFlags(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
}

func explainFlag(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if nearest := suggest.Nearest(unknown.GetSpecifiedName(), names); nearest != "" {
			return fault.Newf("%v. Did you mean --%s?", err, nearest)
		}
	}
	return fault.Newf("%v. See \"%s --help\".", err, cmd.CommandPath())
}
