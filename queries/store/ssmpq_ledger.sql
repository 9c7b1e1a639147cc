-- What ssmpq stored in this schema: a row for each table, view and macro. It shows which have been edited
-- since, and keeps their comments through a backup, which drops them. Leave it as it is.
--
-- name: The object's name.
-- kind: TABLE, VIEW or MACRO TABLE.
-- schema_version: The layout in which it was written.
-- description: Its comment.
-- columns: Its columns' names, types and comments, as JSON.
-- contents: The count and checksum of a table's rows, as JSON; NULL for one that only ever grows.
-- basis: The same of the tables that it was made from and could outlive, or NULL.
CREATE TABLE {{table "ssmpq_ledger"}} (
    name VARCHAR, kind VARCHAR, schema_version INTEGER, description VARCHAR, columns VARCHAR, contents VARCHAR, basis VARCHAR
)
