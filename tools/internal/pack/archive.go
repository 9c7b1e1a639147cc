package pack

import (
	"archive/tar"
	"bytes"
	"errors"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"

	"ssmpq/internal/version"
)

// archiveTime is the date of every file in an archive, so that the same files give the same bytes.
var archiveTime = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// Archive packs files in one folder, in the format that a system's users can open.
func Archive(s System, files []File) (File, error) {
	name := "ssmpq-" + version.Number + "-" + s.String()
	if s.OS == "windows" {
		return zipped(name+".zip", Within(name, files...))
	}
	return tarred(name+".tar.gz", Within(name, files...))
}

func tarred(name string, files []File) (File, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	for _, f := range files {
		header := &tar.Header{Name: f.Path, Mode: int64(f.mode()), Size: int64(len(f.Content)), ModTime: archiveTime}
		if err := archive.WriteHeader(header); err != nil {
			return File{}, err
		}
		if _, err := archive.Write(f.Content); err != nil {
			return File{}, err
		}
	}
	err := errors.Join(archive.Close(), compressor.Close())
	return File{Path: name, Content: packed.Bytes()}, err
}

func zipped(name string, files []File) (File, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.Path, Method: zip.Deflate, Modified: archiveTime}
		header.SetMode(f.mode())
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return File{}, err
		}
		if _, err := entry.Write(f.Content); err != nil {
			return File{}, err
		}
	}
	err := archive.Close()
	return File{Path: name, Content: packed.Bytes()}, err
}
