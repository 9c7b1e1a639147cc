CREATE TABLE {{table "value_labels"}} (column_name VARCHAR, code VARCHAR, label VARCHAR)
