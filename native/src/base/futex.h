/* The two futex calls. */
#ifndef FL_FUTEX_H
#define FL_FUTEX_H

#include "fenceline.h"
#include "platform.h"

#include <errno.h>
#include <limits.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* From the kernel's linux/futex.h, which a bare C library does not ship. */
enum { FL_FUTEX_WAIT = 0, FL_FUTEX_WAKE = 1 };
typedef enum fl_futex_scope { FL_FUTEX_SHARED = 0, FL_FUTEX_PRIVATE = 128 } fl_futex_scope;

static inline void fl_futex_wake_some(_Atomic uint32_t *word, fl_futex_scope scope, uint64_t most) {
    syscall(SYS_futex, word, FL_FUTEX_WAKE | (int)scope, (int)fl_least(most, INT_MAX), NULL, NULL, 0);
}

static inline void fl_futex_wake(_Atomic uint32_t *word, fl_futex_scope scope) {
    fl_futex_wake_some(word, scope, INT_MAX);
}

/* Sleeps while the word has the value, for at most `nanos` unless that is FL_FOREVER. True if it slept all that time.
 */
static inline bool fl_futex_wait(_Atomic uint32_t *word, fl_futex_scope scope, uint32_t value, int64_t nanos) {
    struct timespec timeout = {.tv_sec = nanos / 1000000000, .tv_nsec = nanos % 1000000000};
    return syscall(SYS_futex, word, FL_FUTEX_WAIT | (int)scope, value, nanos == FL_FOREVER ? NULL : &timeout, NULL,
                   0) != 0 &&
           errno == ETIMEDOUT;
}

#endif
