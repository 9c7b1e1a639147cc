package main

import (
	"context"
	"fmt"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/plan/call"
)

// scalar is a SQL function over whole vectors.
type scalar struct {
	name      string
	arguments []column.Layout
	result    column.Layout
	run       func(arguments []column.Vector, result column.Vector) error
	release   func() // for when the database closes
}

// longestWait is how long await may block. Some clients look for Ctrl-C only once in fifty calls.
const longestWait = 4 * time.Millisecond

// searches are one database's calls of the solver.
type searches struct{ *jobs[*call.Answer] }

func scalarsOf(all *jobs[*call.Answer]) ([]scalar, error) {
	answer, err := call.Result()
	s, job := searches{all}, column.Layout{Kind: column.Bigint}
	return []scalar{
		{call.StartFunction, call.Arguments(), job, s.start, all.close},
		{call.AwaitFunction, []column.Layout{job}, column.Layout{Kind: column.Boolean}, s.await, all.close},
		{call.CollectFunction, []column.Layout{job}, answer, s.collect, all.close},
	}, err
}

// start reads the arguments while DuckDB still holds them, and leaves the search to a job.
func (s searches) start(arguments []column.Vector, result column.Vector) error {
	numbers := column.Values[int64](result)
	for row := range numbers {
		c, err := call.Read(context.Background(), arguments, row)
		if err != nil {
			return err
		}
		numbers[row] = s.add(c.Solve)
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
