// What Go needs of the DuckDB that loaded the extension.
#ifndef SSMP_HOST_H
#define SSMP_HOST_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

// host_query runs statements. It returns NULL, or an error that the caller must free.
char *host_query(void *connection, const char *sql);

// host_register adds a scalar function. The columns of the query give its types: the result's, and then
// the arguments', after which come some of any type.
// Calls reach ssmpCall with the handle, and ssmpRelease has it when the database closes.
char *host_register(void *connection, const char *name, const char *query, int untyped, bool is_volatile, uintptr_t handle);

// host_register_lease adds a table function of one row, whose BIGINT is a handle from ssmpBeginLease. ssmpEndLease has
// it when DuckDB discards the query.
char *host_register_lease(void *connection, const char *name);

uint64_t host_chunk_size(void *chunk);
uint64_t host_chunk_columns(void *chunk);
void *host_chunk_vector(void *chunk, uint64_t column);

void *host_vector_data(void *vector);
void *host_vector_validity(void *vector);
void host_vector_make_validity_writable(void *vector);
void host_vector_assign_text(void *vector, uint64_t row, const char *text, uint64_t length);
void *host_struct_field(void *vector, uint64_t field);
void *host_list_items(void *vector);
uint64_t host_list_size(void *vector);
bool host_list_resize(void *vector, uint64_t size);

#endif
