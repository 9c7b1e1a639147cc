package main

import (
	"errors"
	"fmt"

	"ssmpq/internal/plan/call"
)

// load adds the functions to a database. The stable interface cannot register a macro, a temporary one
// would vanish with this connection, and an ordinary one would be written to the user's file. So they
// go in a database of their own, in memory.
func load(c connection) error {
	macros, err := call.Extension.Macros()
	if err != nil {
		return err
	}
	if err := c.exec(call.Attach); err != nil {
		return fmt.Errorf("ssmp keeps its functions in a database called %s. If one of yours has that name, "+
			"rename the file or attach it under another. DuckDB said: %w", call.Catalog, err)
	}
	if err := c.registerLease(call.LeaseFunction); err != nil { // which DuckDB looks for as it makes the macros
		return errors.Join(err, c.exec("DETACH "+call.Catalog))
	}
	if err := c.exec(macros); err != nil {
		err = fmt.Errorf("ssmp needs DuckDB 1.3 or later. This one said: %w", err)
		return errors.Join(err, c.exec("DETACH "+call.Catalog))
	}
	for _, f := range scalarsOf(newJobs[*call.Answer](usualPatience)) {
		if err := c.register(f); err != nil {
			return errors.Join(err, c.exec("DETACH "+call.Catalog))
		}
	}
	return nil
}
