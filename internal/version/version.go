// Package version names this build of ssmpq.
package version

import "runtime/debug"

// Number is the release.
const Number = "0.3.0"

// Schema numbers the layout of the stored tables. It is their schema_version.
const Schema = 3

// commit is set by the release script, for builds in which Go does not record it.
var commit string

// Commit is the commit that was built, or "unknown".
func Commit() string {
	if commit != "" {
		return commit
	}
	revision, suffix := "unknown", ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			switch {
			case setting.Key == "vcs.revision":
				revision = setting.Value[:min(12, len(setting.Value))]
			case setting.Key == "vcs.modified" && setting.Value == "true":
				suffix = "+changes"
			}
		}
	}
	return revision + suffix
}
