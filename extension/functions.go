package main

import (
	"context"
	"fmt"
	"runtime/cgo"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/plan/call"
)

// scalar is a SQL function over whole vectors.
type scalar struct {
	name       string
	arguments  []column.Layout
	result     column.Layout
	run        func(arguments []column.Vector, result column.Vector) error
	isVolatile bool   // each call is to be made, and only once
	release    func() // for when the database closes
}

// longestWait is how long await may block. Some clients look for Ctrl-C only once in fifty calls.
const longestWait = 4 * time.Millisecond

// lease ends when DuckDB discards its query, as it does after an interrupt, or when the connection is closed.
type lease struct {
	context.Context
	end context.CancelFunc
}

// searches are one database's calls of the solver.
type searches struct{ *jobs[*call.Answer] }

func scalarsOf(all *jobs[*call.Answer]) []scalar {
	s, job := searches{all}, column.Layout{Kind: column.Bigint}
	scalars := []scalar{
		{call.StartFunction, append([]column.Layout{job}, call.Arguments()...), job, s.start, true, all.close},
		{call.AwaitFunction, []column.Layout{job}, column.Layout{Kind: column.Boolean}, s.await, true, all.close},
		{call.CollectFunction, []column.Layout{job}, call.Result(), s.collect, true, all.close},
	}
	for _, adviser := range call.Advisers {
		advise := func(arguments []column.Vector, result column.Vector) error {
			for row := range result.Len() {
				adviser.Answer(arguments, row, &result)
			}
			return nil
		}
		scalars = append(scalars, scalar{adviser.Name, adviser.Arguments(), adviser.Result(), advise, false, all.close})
	}
	return scalars
}

// start reads the arguments while DuckDB still holds them, and leaves the search to a job.
func (s searches) start(arguments []column.Vector, result column.Vector) error {
	numbers := column.Values[int64](result)
	for row := range numbers {
		query := cgo.Handle(column.Values[int64](arguments[0])[row]).Value().(lease)
		c, err := call.Read(query, arguments[1:], row)
		if err != nil {
			return err
		}
		numbers[row] = s.add(query, c.Solve)
	}
	return nil
}

func (s searches) await(arguments []column.Vector, result column.Vector) error {
	return s.poll(column.Values[int64](arguments[0]), longestWait, column.Values[bool](result))
}

func (s searches) collect(arguments []column.Vector, result column.Vector) error {
	for row, number := range column.Values[int64](arguments[0]) {
		answer, err := s.take(number)
		if err != nil {
			return err
		}
		if err := answer.Write(&result, row); err != nil {
			return err
		}
	}
	return nil
}

// guarded turns a panic, which would end the host, into an error.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in ssmpq: %v", cause)
		}
	}()
	return work()
}
