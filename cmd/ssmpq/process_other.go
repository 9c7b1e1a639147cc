//go:build !unix

package main

// prepareProcess has nothing to do where new files inherit their folder's access list.
func prepareProcess() {}
