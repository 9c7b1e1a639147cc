// Command extension is ssmp.duckdb_extension, which any DuckDB client can LOAD. Build it with
// go run ./tools/extension DIR. It links no DuckDB: the host hands over its C interface when it loads.
//
//  1. host.c is the only way in. It refuses a forked process, in which Go cannot run.
//  2. load.go registers three scalar functions, and puts the macros of the package call in an in-memory
//     database of their own.
//  3. functions.go is those three: start a job, await it, and collect its answer.
//  4. jobs.go runs the jobs, and stops one when its query no longer asks after it.
package main

func main() {}
