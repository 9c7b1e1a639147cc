package datafile

import (
	"regexp"
)

// Advice converts to a format that loses nothing: CSV would drop missing codes, labels and people with no tie.
func viaR(call string) string      { return "convert it in R with " + call }
func viaPython(code string) string { return "convert it in Python with " + code }

func viaCSV(dataFrame string) string {
	return "if it holds a data frame, " + viaR("write.csv("+dataFrame+`, "data.csv", row.names = FALSE)`)
}

const (
	viaSpreadsheet = "open it and save it as .xlsx or CSV"
	viaGephi       = "open it in Gephi and export it as GraphML"
)

// foreignFormats are known, so that they can be refused by name, with the way out.
var foreignFormats = []Format{
	{
		title: "an SPSS portable file (.por)", extensions: []string{".por"},
		advice: viaR(`haven::write_sav(haven::read_por(FILE, user_na = TRUE), "data.sav")`),
	},
	{
		title: "a SAS file (.sas7bdat)", extensions: []string{".sas7bdat"},
		advice: viaR(`haven::write_xpt(haven::read_sas(FILE), "data.xpt", version = 8)`),
	},
	{
		title: "an R object (.rds)", extensions: []string{".rds"}, magic: []string{"X\n\x00\x00\x00"},
		advice: viaCSV("readRDS(FILE)"),
	},
	{
		title: "an R workspace (.RData)", extensions: []string{".rdata", ".rda"}, magic: []string{"RDX2\n", "RDX3\n"},
		advice: viaCSV("get(load(FILE))"),
	},
	{
		title: "an old Excel workbook (.xls) or one with a password", magic: []string{"\xd0\xcf\x11\xe0"},
		advice: viaSpreadsheet + ", with no password",
	},
	{title: "an old Excel workbook (.xls)", extensions: []string{".xls"}, advice: viaSpreadsheet},
	{title: "a binary Excel workbook (.xlsb)", extensions: []string{".xlsb"}, advice: viaSpreadsheet},
	{title: "an OpenDocument spreadsheet (.ods)", extensions: []string{".ods"}, advice: viaSpreadsheet},
	{title: "a Numbers spreadsheet", extensions: []string{".numbers"}, advice: "open it and export it as Excel or CSV"},
	{
		title: "a GEXF file", extensions: []string{".gexf"}, opening: regexp.MustCompile(`(?s)^(<[?!].*)?<gexf`),
		advice: viaGephi + ", or " + viaPython(`import networkx as nx; nx.write_pajek(nx.read_gexf(FILE), "data.net")`),
	},
	{
		title: "a Gephi project or GDF file", extensions: []string{".gephi", ".gdf"}, opening: regexp.MustCompile(`^nodedef>`),
		advice: viaGephi,
	},
	{
		title: "a GML file", extensions: []string{".gml"}, opening: regexp.MustCompile(`^(Creator .*\s+)?(Version .*\s+)?graph\s*\[`),
		advice: viaPython(`import igraph; igraph.Graph.Read_GML(FILE).write_graphml("data.graphml")`),
	},
	{
		title: "a Graphviz file", extensions: []string{".dot", ".gv"}, opening: regexp.MustCompile(`^(strict )?(di)?graph( \w+)? *\{`),
		advice: viaGephi,
	},
	{title: "a UCINET data set", extensions: []string{".##h", ".##d"}, advice: "export it from UCINET as a DL file"},
	{
		title: "an Arrow or Feather file", extensions: []string{".arrow", ".feather"}, magic: []string{"ARROW1\x00"},
		advice: viaR(`arrow::write_parquet(arrow::read_feather(FILE), "data.parquet")`),
	},
	{
		title: "a MATLAB file", magic: []string{"MATLAB 5.0", "MATLAB 7.3"},
		advice: "save the matrix as CSV with writematrix",
	},
	{
		title: "a SQLite database", magic: []string{"SQLite format 3\x00"},
		advice: "export the table with sqlite3 -header -csv FILE 'SELECT * FROM edges' > data.csv",
	},
	{title: "a PDF document", magic: []string{"%PDF-"}, advice: "export the table as CSV from the program that made it"},
	{
		title: "an XML or HTML page", opening: regexp.MustCompile(`(?i)^<(\?xml|!doctype|html|table)\b`),
		advice: "export the table as CSV from the program that made it",
	},
	{
		title: "an archive other than gzip", extensions: []string{".zip", ".tar", ".tgz", ".bz2", ".xz", ".zst", ".7z", ".rar"},
		magic: []string{"BZh91AY", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf"}, advice: "unpack it and name the file inside",
	},
}
