package pack

import (
	"io/fs"
	"regexp"
	"slices"
	"time"

	"ssmpq/internal/version"
)

var versionField = regexp.MustCompile(`(?m)^Version: .*$`)

// RPackage packs clients/r as R CMD build would, with each extension in a folder named for its platform.
// Installing it compiles nothing.
func RPackage(source fs.FS, extensions ...Binary) (File, error) {
	files, err := Gather(source, "clients/r",
		"DESCRIPTION", "NAMESPACE", "LICENSE", "R/*.R", "man/*.Rd", "tests/*.R", "tests/*/*.R")
	if err != nil {
		return File{}, err
	}
	description := &files[0]
	description.Content = versionField.ReplaceAll(description.Content, []byte("Version: "+version.Number))
	stamp := "NeedsCompilation: no\nPackaged: " + archiveTime.Format(time.DateTime) + " UTC; ssmpq\n"
	description.Content = append(description.Content, stamp...)

	declared := File{Path: "BinaryFiles"}
	for _, extension := range extensions {
		extension.Platform = extension.platformInR()
		bundled := Within("inst/extension/"+extension.Platform, extension.Loadable())[0]
		declared.Content = append(declared.Content, bundled.Path+"\n"...)
		files = append(files, bundled)
	}
	files = slices.Concat(files, []File{declared}, Within("inst", Licences(extensions...)))
	return tarred("ssmp_"+version.Number+".tar.gz", Within("ssmp", files...))
}
