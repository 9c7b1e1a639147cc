/* The one function that DuckDB's library needs and glibc 2.17 lacks. */
#include <string.h>

void explicit_bzero(void *memory, size_t size) {
    memset(memory, 0, size);
    __asm__ volatile("" : : "r"(memory) : "memory"); /* keeps the compiler from dropping the memset */
}
