//go:build unix

package main

import _ "embed"

var (
	//go:embed simulate.sql
	simulator string
	//go:embed by_hand.sql
	byHandSQL string
)

// input is a file of ties, and the query that makes it, perhaps from another input.
type input struct {
	file, query string
	from        *input
}

var (
	study  = &input{"study.parquet", "FROM simulated(812, 2800)", nil}
	medium = &input{"3m.parquet", "FROM simulated(1100000, 3000000)", nil}
	large  = &input{"30m.parquet", "FROM simulated(1600000, 30000000)", nil}
	vast   = &input{"300m.parquet", "FROM simulated(16000000, 300000000)", nil}
)

func fromLarge(file, query string) *input { return &input{file, query, large} }

// command is the arguments of one run of ssmpq, and the file that it reads.
type command struct {
	reads     *input
	arguments []string
}

const resultFile = "result.duckdb"

func solve(in *input) command {
	return command{in, []string{"solve", in.file, "--delta", "10", "--db", resultFile}}
}

func sqlOn(in *input, statements string) command {
	return command{in, []string{"sql", "--db", ":memory:", "CREATE TEMP VIEW edges AS FROM '" + in.file + "';\n" + statements}}
}

// comparison times a command beside a rival. Where agree is set, both must count the same Δ-SGs.
type comparison struct {
	name, against string
	ours, rival   command
	agree         bool
}

func comparisons(huge bool) []comparison {
	byHand := func(name string, in *input) comparison {
		return comparison{name, "hand-written SQL", solve(in), sqlOn(in, byHandSQL), true}
	}
	variant := func(name string, in *input, agree bool) comparison {
		return comparison{name, "30 million ties", solve(in), solve(large), agree}
	}
	const textIDs = "SELECT 'pupil-' || src AS src, 'pupil-' || dst AS dst FROM '30m.parquet'"
	list := []comparison{
		byHand("812 people", study),
		byHand("3 million ties", medium),
		byHand("30 million ties", large),
		{"ssmp_summary", "3 million ties", sqlOn(medium, "FROM ssmp_summary('edges', delta := 10)"), solve(medium), true},
		variant("text IDs", fromLarge("text.parquet", textIDs), true),
		variant("CSV", fromLarge("30m.csv", "FROM '30m.parquet'"), true),
		variant("text IDs in CSV", fromLarge("text.csv", textIDs), true),
		variant("sorted rows", fromLarge("sorted.parquet", "FROM '30m.parquet' ORDER BY src, dst"), true),
		variant("IDs times 2^23", fromLarge("powers.parquet", "SELECT src << 23 AS src, dst << 23 AS dst FROM '30m.parquet'"), true),
		variant("each row 100 times", fromLarge("repeats.parquet", "SELECT src, dst FROM (FROM '30m.parquet' LIMIT 300000), range(100)"), false),
		variant("half the rows name ten hubs", fromLarge("hubs.parquet",
			"SELECT if(hash(src, dst) % 2 = 0, hash(src) % 10, src)::BIGINT AS src, dst FROM '30m.parquet'"), false),
	}
	if huge {
		list = append(list, variant("300 million ties", vast, false))
	}
	return list
}
