package reports

import (
	"encoding/json"
	"io"
	"time"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/version"
	"ssmpq/reports/internal/dataset"
	"ssmpq/reports/internal/folder"
	"ssmpq/reports/internal/stored"
)

// manifest holds no time of its own, so that one database always gives the same files.
type manifest struct {
	Generator     string           `json:"generator"`
	Version       string           `json:"ssmpq_version"`
	DuckDB        string           `json:"duckdb_version"`
	Schema        string           `json:"schema"`
	SchemaVersion int              `json:"schema_version"`
	PlannedAt     time.Time        `json:"planned_at"`
	PlannedBy     string           `json:"planned_by_version"`
	Simulated     bool             `json:"simulated"`
	Seed          int64            `json:"seed"`
	Fingerprint   string           `json:"fingerprint"`
	Settings      json.RawMessage  `json:"settings"`
	Edits         []string         `json:"edits,omitempty"`
	Rows          map[string]int64 `json:"rows"`
	Files         []folder.File    `json:"files"`
}

func writeManifest(w io.Writer, schema string, plan stored.Plan, tables dataset.Tables, files []folder.File) error {
	m := manifest{
		Generator: folder.Generator, Version: version.Number, DuckDB: duck.Version(),
		Schema: schema, SchemaVersion: version.Schema, PlannedAt: plan.Created, PlannedBy: plan.Version,
		Simulated: plan.Simulated, Seed: plan.Seed, Fingerprint: plan.Fingerprint, Settings: json.RawMessage(plan.Settings),
		Rows: map[string]int64{}, Files: files, Edits: plan.Edits,
	}
	for _, table := range tables {
		m.Rows[table.Name] = table.Rows
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(m)
}
