// Package reports takes a finished plan to its readers. [Describe] puts it into words
// for the terminal, and [Export] writes a folder for R, Python and the people who act on it.
package reports
