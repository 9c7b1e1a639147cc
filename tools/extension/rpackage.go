package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"regexp"
	"time"

	"ssmpq/internal/version"
)

var versionField = regexp.MustCompile(`(?m)^Version: .*$`)

// buildRPackage packs clients/r as R CMD build would. Installing it compiles nothing.
func buildRPackage(clients fs.FS, extension file) (file, error) {
	files, err := gather(clients, "r", "DESCRIPTION", "NAMESPACE", "LICENSE", "R/*.R", "man/*.Rd", "tests/*.R", "tests/*/*.R")
	if err != nil {
		return file{}, err
	}
	description := &files[0]
	description.content = versionField.ReplaceAll(description.content, []byte("Version: "+version.Number))
	stamp := "NeedsCompilation: no\nPackaged: " + archiveTime.Format(time.DateTime) + " UTC; ssmpq\n"
	description.content = append(description.content, stamp...)
	bundled := "inst/" + extension.path
	packed, err := tarred("ssmp/", append(files, file{bundled, extension.content}, file{"BinaryFiles", []byte(bundled + "\n")}))
	return file{"ssmp_" + version.Number + ".tar.gz", packed}, err
}

func tarred(folder string, files []file) ([]byte, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	for _, f := range files {
		header := &tar.Header{Name: folder + f.path, Mode: 0o644, Size: int64(len(f.content)), ModTime: archiveTime}
		if err := archive.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := archive.Write(f.content); err != nil {
			return nil, err
		}
	}
	err := errors.Join(archive.Close(), compressor.Close())
	return packed.Bytes(), err
}
