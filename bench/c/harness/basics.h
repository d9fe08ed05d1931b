/* What every file here needs: failing, allocating and waiting. For C and C++. */
#ifndef BASICS_H
#define BASICS_H

#include "fenceline.h"

#include <sched.h>
#include <stdalign.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The library's own padding, so that no queue wins or loses by it. */
#define LINE 128

#define MAX_THREADS 256

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define UNUSED __attribute__((unused))

/* Other threads may be in the middle of a measurement, so no exit handler runs. */
static inline __attribute__((noreturn, cold)) void fail(const char *what, const char *why) {
    (void)fprintf(stderr, "%s: %s\n", what, why);
    _Exit(1);
}

static inline void require(fl_status status, const char *what) {
    if (status != FL_OK) {
        fail(what, fl_status_message(status));
    }
}

static inline void check_value(int64_t received, int64_t expected) {
    if (received != expected) {
        fail("receiver", "a value was lost, doubled or out of order");
    }
}

static inline void *allocated(void *memory) {
    if (memory == NULL) {
        fail("allocating", "out of memory");
    }
    return memory;
}

static inline size_t whole_lines(size_t bytes) {
    return (bytes + LINE - 1) / LINE * LINE;
}

/* Zeroed, and on cache lines of its own. */
static inline void *allocate_lines(size_t bytes) {
    return memset(allocated(aligned_alloc(LINE, whole_lines(bytes))), 0, whole_lines(bytes));
}

/* The one step between two tries, whatever the queue. */
static inline void retry(bool yield) {
    if (yield) {
        sched_yield();
    }
#if defined(__x86_64__)
    __builtin_ia32_pause();
#else
    __asm__ volatile("yield");
#endif
}

#endif
