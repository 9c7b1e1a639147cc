//go:build !unix

package main

// keepNewFilesPrivate has no mask to set here: new files inherit their folder's permissions.
func keepNewFilesPrivate() {}
