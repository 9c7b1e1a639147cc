// The border between DuckDB and Go. DuckDB's stable C interface is an array of function pointers,
// whose first 404 places have been the same since version 1.2.
#include "host.h"

#include <string.h>

#include "_cgo_export.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#include <signal.h>
#include <unistd.h>
#endif

enum { stable_places = 404, success = 0, bigint_type = 5, any_type = 34 };

static void *api[stable_places];

// The size of a duckdb_result. Only DuckDB looks inside.
typedef struct {
  uint64_t words[6];
} result;

typedef void (*scalar_callback)(void *info, void *input, void *output);

#define AT(place, returns, ...) ((returns(*)(__VA_ARGS__))api[place])
#define duckdb_connect AT(3, int, void *, void **)
#define duckdb_disconnect AT(6, void, void **)
#define duckdb_query AT(13, int, void *, const char *, result *)
#define duckdb_destroy_result AT(14, void, result *)
#define duckdb_column_logical_type AT(18, void *, result *, uint64_t)
#define duckdb_column_count AT(19, uint64_t, result *)
#define duckdb_result_error AT(21, const char *, result *)
#define duckdb_create_logical_type AT(156, void *, int)
#define duckdb_destroy_logical_type AT(184, void, void **)
#define duckdb_data_chunk_get_column_count AT(189, uint64_t, void *)
#define duckdb_data_chunk_get_vector AT(190, void *, void *, uint64_t)
#define duckdb_data_chunk_get_size AT(191, uint64_t, void *)
#define duckdb_data_chunk_set_size AT(192, void, void *, uint64_t)
#define duckdb_vector_get_data AT(194, void *, void *)
#define duckdb_vector_get_validity AT(195, void *, void *)
#define duckdb_vector_ensure_validity_writable AT(196, void, void *)
#define duckdb_vector_assign_string_element_len AT(198, void, void *, uint64_t, const char *, uint64_t)
#define duckdb_list_vector_get_child AT(199, void *, void *)
#define duckdb_list_vector_get_size AT(200, uint64_t, void *)
#define duckdb_list_vector_set_size AT(201, int, void *, uint64_t)
#define duckdb_list_vector_reserve AT(202, int, void *, uint64_t)
#define duckdb_struct_vector_get_child AT(203, void *, void *, uint64_t)
#define duckdb_create_scalar_function AT(209, void *, void)
#define duckdb_destroy_scalar_function AT(210, void, void **)
#define duckdb_scalar_function_set_name AT(211, void, void *, const char *)
#define duckdb_scalar_function_set_special_handling AT(213, void, void *)
#define duckdb_scalar_function_set_volatile AT(214, void, void *)
#define duckdb_scalar_function_add_parameter AT(215, void, void *, void *)
#define duckdb_scalar_function_set_return_type AT(216, void, void *, void *)
#define duckdb_scalar_function_set_extra_info AT(217, void, void *, void *, void (*)(void *))
#define duckdb_scalar_function_set_function AT(218, void, void *, scalar_callback)
#define duckdb_register_scalar_function AT(219, int, void *, void *)
#define duckdb_scalar_function_get_extra_info AT(220, void *, void *)
#define duckdb_scalar_function_set_error AT(221, void, void *, const char *)
#define duckdb_create_table_function AT(242, void *, void)
#define duckdb_destroy_table_function AT(243, void, void **)
#define duckdb_table_function_set_name AT(244, void, void *, const char *)
#define duckdb_table_function_set_bind AT(248, void, void *, void (*)(void *))
#define duckdb_table_function_set_init AT(249, void, void *, void (*)(void *))
#define duckdb_table_function_set_function AT(251, void, void *, void (*)(void *, void *))
#define duckdb_register_table_function AT(253, int, void *, void *)
#define duckdb_bind_add_result_column AT(255, void, void *, const char *, void *)
#define duckdb_bind_set_bind_data AT(259, void, void *, void *, void (*)(void *))
#define duckdb_bind_set_error AT(261, void, void *, const char *)
#define duckdb_init_set_init_data AT(264, void, void *, void *, void (*)(void *))
#define duckdb_function_get_bind_data AT(270, void *, void *)
#define duckdb_function_get_init_data AT(271, void *, void *)

static const char forked_error[] =
    "ssmp cannot run in a process that was forked after it was loaded: start fresh workers, with multiprocessing's "
    "\"spawn\" in Python, or parallel::makeCluster in R";

#ifdef _WIN32
static bool is_forked(void) { return false; }
static void keep_handlers_off_go_stacks(void) {}
#else
static pid_t loading_process;

__attribute__((constructor)) static void note_process(void) { loading_process = getpid(); }

// A fork copies none of Go's threads, so a call into Go would wait for ever.
static bool is_forked(void) { return getpid() != loading_process; }

// A goroutine's stack is too small for a signal handler. Go moves the host's handlers to another stack
// when it starts, but some clients set their handler for Ctrl-C anew for each query.
static void keep_handlers_off_go_stacks(void) {
  static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGALRM, SIGCHLD, SIGWINCH, SIGUSR1, SIGUSR2, SIGPROF};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
    struct sigaction action;
    if (sigaction(signals[i], NULL, &action) != 0 || action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) {
      continue;
    }
    if (!(action.sa_flags & SA_ONSTACK)) {
      action.sa_flags |= SA_ONSTACK;
      sigaction(signals[i], &action, NULL);
    }
  }
}
#endif

static void call_go(void *info, void *input, void *output) {
  if (is_forked()) {
    duckdb_scalar_function_set_error(info, forked_error);
    return;
  }
  keep_handlers_off_go_stacks();
  char *error = ssmpCall((uintptr_t)duckdb_scalar_function_get_extra_info(info), input, output);
  if (error) {
    duckdb_scalar_function_set_error(info, error);
    free(error);
  }
}

static void release(void *handle) {
  if (!is_forked()) {
    ssmpRelease((uintptr_t)handle);
  }
}

// The three functions that DuckDB lends an extension while it loads.
struct access {
  void (*set_error)(void *info, const char *text);
  void **(*get_database)(void *info);
  void *const *(*get_api)(void *info, const char *version);
};

static bool refuse(void *info, struct access *access, const char *why) {
  access->set_error(info, why);
  return false;
}

// DuckDB calls this once for each database that loads the extension.
EXPORTED bool ssmp_init_c_api(void *info, struct access *access) {
  if (is_forked()) {
    return refuse(info, access, forked_error);
  }
  void *const *offered = access->get_api(info, "v1.2.0");
  if (!offered) {
    return false; // DuckDB has said why
  }
  if (!api[stable_places - 1]) {
    memcpy(api, offered, sizeof api);
  }
  if (api[0] != offered[0]) {
    return refuse(info, access, "another DuckDB library in this process has loaded ssmp: use one client at a time");
  }
  void **database = access->get_database(info);
  void *connection = NULL;
  if (!database || duckdb_connect(*database, &connection) != success) {
    return refuse(info, access, "ssmp cannot connect to the database");
  }
  char *error = ssmpLoad(connection);
  duckdb_disconnect(&connection); // or the database could never close
  if (!error) {
    return true;
  }
  access->set_error(info, error);
  free(error);
  return false;
}

static char *run(void *connection, const char *sql, result *rows) {
  if (duckdb_query(connection, sql, rows) == success) {
    return NULL;
  }
  const char *error = duckdb_result_error(rows);
  return strdup(error ? error : "DuckDB gave no reason");
}

char *host_query(void *connection, const char *sql) {
  result rows = {0};
  char *error = run(connection, sql, &rows);
  duckdb_destroy_result(&rows);
  return error;
}

char *host_register(void *connection, const char *name, const char *query, int untyped, bool is_volatile, uintptr_t handle) {
  void *function = duckdb_create_scalar_function();
  duckdb_scalar_function_set_name(function, name);
  duckdb_scalar_function_set_function(function, call_go);
  duckdb_scalar_function_set_extra_info(function, (void *)handle, release);
  duckdb_scalar_function_set_special_handling(function); // NULL is an argument like any other
  if (is_volatile) {
    duckdb_scalar_function_set_volatile(function);
  }

  result types = {0};
  char *error = run(connection, query, &types);
  for (uint64_t i = 0; !error && i < duckdb_column_count(&types); i++) {
    void *type = duckdb_column_logical_type(&types, i);
    (i == 0 ? duckdb_scalar_function_set_return_type : duckdb_scalar_function_add_parameter)(function, type);
    duckdb_destroy_logical_type(&type);
  }
  duckdb_destroy_result(&types);
  for (int i = 0; i < untyped; i++) {
    void *type = duckdb_create_logical_type(any_type);
    duckdb_scalar_function_add_parameter(function, type);
    duckdb_destroy_logical_type(&type);
  }
  if (!error && duckdb_register_scalar_function(connection, function) != success) {
    error = strdup("DuckDB refused the function");
  }
  duckdb_destroy_scalar_function(&function);
  return error;
}

static void end_lease(void *handle) {
  if (!is_forked()) {
    ssmpEndLease((uintptr_t)handle);
  }
}

static void bind_lease(void *info) {
  if (is_forked()) {
    duckdb_bind_set_error(info, forked_error);
    return;
  }
  keep_handlers_off_go_stacks();
  void *type = duckdb_create_logical_type(bigint_type);
  duckdb_bind_add_result_column(info, "lease", type);
  duckdb_destroy_logical_type(&type);
  duckdb_bind_set_bind_data(info, (void *)ssmpBeginLease(), end_lease);
}

static void init_lease(void *info) { duckdb_init_set_init_data(info, calloc(1, sizeof(bool)), free); }

static void scan_lease(void *info, void *output) {
  bool *is_given = duckdb_function_get_init_data(info);
  int64_t *values = duckdb_vector_get_data(duckdb_data_chunk_get_vector(output, 0));
  values[0] = (int64_t)(uintptr_t)duckdb_function_get_bind_data(info);
  duckdb_data_chunk_set_size(output, *is_given ? 0 : 1);
  *is_given = true;
}

char *host_register_lease(void *connection, const char *name) {
  void *function = duckdb_create_table_function();
  duckdb_table_function_set_name(function, name);
  duckdb_table_function_set_bind(function, bind_lease);
  duckdb_table_function_set_init(function, init_lease);
  duckdb_table_function_set_function(function, scan_lease);
  int state = duckdb_register_table_function(connection, function);
  duckdb_destroy_table_function(&function);
  return state == success ? NULL : strdup("DuckDB refused a table function");
}

uint64_t host_chunk_size(void *chunk) { return duckdb_data_chunk_get_size(chunk); }
uint64_t host_chunk_columns(void *chunk) { return duckdb_data_chunk_get_column_count(chunk); }
void *host_chunk_vector(void *chunk, uint64_t column) { return duckdb_data_chunk_get_vector(chunk, column); }

void *host_vector_data(void *vector) { return duckdb_vector_get_data(vector); }
void *host_vector_validity(void *vector) { return duckdb_vector_get_validity(vector); }
void host_vector_make_validity_writable(void *vector) { duckdb_vector_ensure_validity_writable(vector); }

void host_vector_assign_text(void *vector, uint64_t row, const char *text, uint64_t length) {
  duckdb_vector_assign_string_element_len(vector, row, text, length);
}

void *host_struct_field(void *vector, uint64_t field) { return duckdb_struct_vector_get_child(vector, field); }
void *host_list_items(void *vector) { return duckdb_list_vector_get_child(vector); }
uint64_t host_list_size(void *vector) { return duckdb_list_vector_get_size(vector); }

bool host_list_resize(void *vector, uint64_t size) {
  return duckdb_list_vector_reserve(vector, size) == success && duckdb_list_vector_set_size(vector, size) == success;
}
