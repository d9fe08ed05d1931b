/* Pinning. Masks are the caller's arrays, never a cpu_set_t, which stops at 1,024 CPUs. */
#include "fenceline.h"

#include <errno.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

/* Far beyond any kernel's limit, and small enough that a mistyped number costs no memory. */
#define MAX_CPUS (1 << 20)
#define WORD_BITS 64

static fl_status check_mask(const uint64_t *mask, size_t words) {
    if (mask == NULL) {
        return FL_NULL_ARGUMENT;
    }
    return words > MAX_CPUS / WORD_BITS ? FL_BAD_COUNT : FL_OK;
}

fl_status fl_affinity_set(const uint64_t *mask, size_t words) {
    fl_status status = check_mask(mask, words);
    if (status != FL_OK || sched_setaffinity(0, words * sizeof *mask, (const cpu_set_t *)mask) == 0) {
        return status;
    }
    return errno == EINVAL ? FL_BAD_CPU : FL_UNSUPPORTED;
}

static fl_status read_mask(pid_t thread, uint64_t *mask, size_t words) {
    fl_status status = check_mask(mask, words);
    if (status != FL_OK || sched_getaffinity(thread, words * sizeof *mask, (cpu_set_t *)mask) == 0) {
        return status;
    }
    return errno == EINVAL ? FL_MASK_TOO_SMALL : FL_UNSUPPORTED;
}

fl_status fl_affinity_get(uint64_t *mask, size_t words) {
    return read_mask(0, mask, words);
}

fl_status fl_affinity_of_process(uint64_t *mask, size_t words) {
    return read_mask(getpid(), mask, words);
}

fl_status fl_pin(int32_t cpu) {
    if (cpu < 0 || cpu >= MAX_CPUS) {
        return FL_BAD_CPU;
    }
    size_t words = (size_t)cpu / WORD_BITS + 1;
    uint64_t *mask = calloc(words, sizeof *mask);
    if (mask == NULL) {
        return FL_NO_MEMORY;
    }
    mask[words - 1] = (uint64_t)1 << (cpu % WORD_BITS);
    fl_status status = fl_affinity_set(mask, words);
    free(mask);
    return status;
}

int32_t fl_current_cpu(void) {
    int cpu = sched_getcpu();
    return cpu < 0 ? FL_UNSUPPORTED : cpu;
}
