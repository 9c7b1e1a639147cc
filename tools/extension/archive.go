package main

import (
	"io/fs"
	"strings"
	"time"
)

// archiveTime is the date of every file in an archive, so that the same source gives the same bytes.
var archiveTime = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// gather reads the files that match some patterns within a folder, and names them from that folder on.
func gather(files fs.FS, folder string, patterns ...string) ([]file, error) {
	var found []file
	for _, pattern := range patterns {
		paths, err := fs.Glob(files, folder+"/"+pattern)
		if err != nil {
			return nil, err
		}
		if len(paths) == 0 {
			return nil, &fs.PathError{Op: "find", Path: folder + "/" + pattern, Err: fs.ErrNotExist}
		}
		for _, path := range paths {
			content, err := fs.ReadFile(files, path)
			if err != nil {
				return nil, err
			}
			found = append(found, file{strings.TrimPrefix(path, folder+"/"), content})
		}
	}
	return found, nil
}
