#include "forks.h"

#include <pthread.h>
#include <stddef.h>

_Atomic uint32_t fl_fork_count;

static void count_fork(void) {
    atomic_fetch_add(&fl_fork_count, 1);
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
        __register_atfork(count_fork, NULL, NULL, __dso_handle);
    }
#else
    pthread_atfork(count_fork, NULL, NULL);
#endif
}
