package reports

import (
	"encoding/json"
	"io"
	"time"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/version"
	"ssmpq/reports/internal/folder"
	"ssmpq/reports/internal/stored"
)

// manifest holds no time of its own, so that one database always gives the same files.
type manifest struct {
	Generator     string   `json:"generator"`
	For           Audience `json:"for"`
	Version       string   `json:"ssmpq_version"`
	DuckDB        string   `json:"duckdb_version"`
	Schema        string   `json:"schema,omitempty"`
	SchemaVersion int      `json:"schema_version"`
	Simulated     bool     `json:"simulated"`
	*provenance
	Rows  map[string]int64 `json:"rows,omitempty"`
	Files []folder.File    `json:"files"`
}

// provenance is for the study's team alone, since settings can hold rules about people.
type provenance struct {
	PlannedAt   time.Time       `json:"planned_at"`
	PlannedBy   string          `json:"planned_by_version"`
	Seed        int64           `json:"seed"`
	Fingerprint string          `json:"fingerprint"`
	Settings    json.RawMessage `json:"settings"`
	Edits       []string        `json:"edits,omitempty"`
}

func newManifest(audience Audience, plan stored.Plan) manifest {
	return manifest{
		Generator: folder.Generator, For: audience, Version: version.Number, DuckDB: duck.Version(),
		SchemaVersion: version.Schema, Simulated: plan.Simulated,
	}
}

func (m *manifest) describe(schema string, plan stored.Plan, hasPlan bool) {
	m.Schema = schema
	if hasPlan {
		m.provenance = &provenance{plan.Created, plan.Version, plan.Seed, plan.Fingerprint, json.RawMessage(plan.Settings), plan.Edits}
	}
}

func (m *manifest) write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(m)
}
