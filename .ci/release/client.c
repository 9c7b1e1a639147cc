/* The smallest DuckDB client, for systems that are only emulated here. Usage: client DATABASE STATEMENT SCRIPT */
#include <stdint.h>
#include <stdio.h>

typedef struct {
    uint64_t words[6];
} result;

int duckdb_create_config(void **config);
int duckdb_set_config(void *config, const char *name, const char *value);
int duckdb_open_ext(const char *path, void **database, void *config, char **error);
int duckdb_connect(void *database, void **connection);
int duckdb_query(void *connection, const char *sql, result *outcome);
const char *duckdb_result_error(result *outcome);

static int fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    return 1;
}

int main(int count, char **arguments) {
    static char script[1 << 16];
    FILE *file = count == 4 ? fopen(arguments[3], "rb") : NULL;
    if (!file || !fread(script, 1, sizeof script - 1, file)) return fail("usage: client DATABASE STATEMENT SCRIPT");

    void *config, *database, *connection;
    char *error = "cannot connect";
    duckdb_create_config(&config);
    duckdb_set_config(config, "allow_unsigned_extensions", "true");
    duckdb_set_config(config, "access_mode", "READ_ONLY");
    if (duckdb_open_ext(arguments[1], &database, config, &error) || duckdb_connect(database, &connection)) {
        return fail(error);
    }
    result outcome;
    if (duckdb_query(connection, arguments[2], &outcome) || duckdb_query(connection, script, &outcome)) {
        return fail(duckdb_result_error(&outcome));
    }
    return 0;
}
