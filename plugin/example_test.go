package plugin_test

import (
	"context"
	"database/sql"
	"fmt"
	"log"

	_ "github.com/duckdb/duckdb-go/v2"

	"ssmpq/plugin"
)

func ExampleRegister() {
	ctx := context.Background()
	db, err := sql.Open("duckdb", "")
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close()
	conn, err := db.Conn(ctx)
	if err != nil {
		log.Fatal(err)
	}
	defer conn.Close()

	if err := plugin.Register(ctx, conn); err != nil {
		log.Fatal(err)
	}

	// Two triangles share Cai, who has four friends: one more link removes both.
	var name string
	var links, removed int
	err = conn.QueryRowContext(ctx, `
		WITH friends(src, dst) AS (
			VALUES ('Ann', 'Bo'), ('Bo', 'Cai'), ('Cai', 'Ann'), ('Cai', 'Dee'), ('Dee', 'Eli'), ('Eli', 'Cai')
		)
		SELECT participant_id, links, sgs_gain FROM ssmp_recipients('friends', delta := 4, budget := 3)`,
	).Scan(&name, &links, &removed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s gets %d link, which removes %d Δ-SGs\n", name, links, removed)
	// Output: Cai gets 1 link, which removes 2 Δ-SGs
}
