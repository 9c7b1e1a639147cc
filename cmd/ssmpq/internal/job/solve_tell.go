package job

import (
	"context"
	"fmt"

	"ssmpq/cmd/ssmpq/internal/shell"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
	"ssmpq/reports"
)

// tellPlan prints the account, or the summary row where a program will read it.
func tellPlan(ctx context.Context, env *Env, s *store.Store, result *plan.Result) error {
	c, account := env.Console, reports.Describe(result)
	if !c.Format.ForPeople() {
		for _, note := range account.Advice {
			c.Note("%s", note)
		}
		return printTable(ctx, env, s, "summary")
	}
	c.Say("%s\n", account.Network)
	if account.Change != nil {
		if err := c.Print(account.Change); err != nil {
			return err
		}
		c.Say("")
	}
	c.Say("%s", account.Plan)
	for _, advice := range account.Advice {
		c.Say("%s", advice)
	}
	if account.Choices != "" {
		c.Say("\n%s", account.Choices)
	}
	c.Tell(s.Notices)
	s.Notices = nil
	if len(result.Plan.Links) > 0 {
		tellPlace(env, s, "recipients ORDER BY rank")
	} else {
		tellPlace(env, s, "profile")
	}
	return nil
}

func printTable(ctx context.Context, env *Env, s *store.Store, name string) error {
	script, err := shell.ParseScript("", []byte("FROM "+s.Table(name).String()))
	if err != nil {
		return err
	}
	return (&shell.Shell{DB: s.DB, Console: env.Console}).Run(ctx, script)
}

// tellPlace says where the tables are, and gives a query that can be pasted as it stands.
func tellPlace(env *Env, s *store.Store, from string) {
	env.Console.Say("")
	if env.Out != "" {
		env.Console.Say("The tables are in %s, as Parquet files.", env.Out)
	}
	if s.DB.Path == duck.Memory && env.Out == "" {
		env.Console.Say("Nothing was kept: give --db a file, or --out a folder.")
	}
	tellTables(env, s, fmt.Sprintf("The tables are in %s, in the schema %s.", s.DB.Path, s.Schema), from)
}
