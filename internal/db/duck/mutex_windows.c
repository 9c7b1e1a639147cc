/* Makes the destruction of a mutex wait for the threads that are still unlocking it.

   DuckDB destroys a query's mutexes as soon as they are free, which POSIX allows. But mingw-w64's
   pthread_mutex_unlock frees the mutex first, and signals its event afterwards. By then the event may
   be closed, and its handle given to another. When that is the event on which one of Go's threads
   sleeps, the thread wakes with nothing to run and the program crashes. */
#include <pthread.h>
#include <stdint.h>
#include <windows.h>

int __real_pthread_mutex_unlock(pthread_mutex_t *mutex);
int __real_pthread_mutex_destroy(pthread_mutex_t *mutex);

enum { guard_bits = 8, cache_line = 64 };

/* Mutexes are spread over many guards, so that threads seldom touch the same cache line. */
static struct {
    _Alignas(cache_line) SRWLOCK lock;
} guards[1 << guard_bits];

static SRWLOCK *guard_of(const pthread_mutex_t *mutex) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15; /* Fibonacci hashing */
    return &guards[(uintptr_t)mutex * golden_ratio >> (64 - guard_bits)].lock;
}

int __wrap_pthread_mutex_unlock(pthread_mutex_t *mutex) {
    SRWLOCK *guard = guard_of(mutex);
    AcquireSRWLockShared(guard);
    int result = __real_pthread_mutex_unlock(mutex);
    ReleaseSRWLockShared(guard);
    return result;
}

int __wrap_pthread_mutex_destroy(pthread_mutex_t *mutex) {
    SRWLOCK *guard = guard_of(mutex);
    AcquireSRWLockExclusive(guard);
    int result = __real_pthread_mutex_destroy(mutex);
    ReleaseSRWLockExclusive(guard);
    return result;
}
