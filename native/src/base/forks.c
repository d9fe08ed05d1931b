#include "forks.h"

#include <pthread.h>
#include <stddef.h>

_Atomic uint32_t fl_fork_count;

fl_lock fl_fork_lock;

/* Counted under the lock, so whoever sees the new count goes on only once the two processes are apart. */
static void before_fork(void) {
    fl_take_lock(&fl_fork_lock);
    atomic_fetch_add(&fl_fork_count, 1);
}

static void after_fork(void) {
    fl_unlock(&fl_fork_lock);
}

#ifdef __GLIBC__
/* What glibc's pthread_atfork calls. It is weak because the jar's library also loads on musl, where only Java calls it.
 */
__attribute__((weak)) int __register_atfork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void),
                                            void *library);
extern void *__dso_handle;
#endif

__attribute__((constructor)) static void watch_forks(void) {
#ifdef __GLIBC__
    if (__register_atfork != NULL) {
        __register_atfork(before_fork, after_fork, after_fork, __dso_handle);
    }
#else
    pthread_atfork(before_fork, after_fork, after_fork);
#endif
}
