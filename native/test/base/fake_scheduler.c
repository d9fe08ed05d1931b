/*
 * Stands in for the affinity calls of a kernel with 2,048 CPUs. The process was given 2, 4, 70 and 1500; CPU 7 is
 * isolated, so it is accepted too. The C tests link it, and the Java tests preload it.
 */
#include <errno.h>
#include <sched.h>
#include <stdbool.h>
#include <string.h>

#define MASK_BYTES (2048 / 8)
#define ISOLATED 7

static const int given[] = {2, 4, 70, 1500};
static _Thread_local unsigned char thread_mask[MASK_BYTES];
static _Thread_local bool thread_has_mask;

static void add(unsigned char *mask, int cpu) {
    mask[cpu / 8] |= (unsigned char)(1 << cpu % 8);
}

static void add_given(unsigned char *mask) {
    for (size_t i = 0; i < sizeof given / sizeof given[0]; i++) {
        add(mask, given[i]);
    }
}

int sched_getaffinity(pid_t pid, size_t cpusetsize, cpu_set_t *cpuset) {
    if (cpusetsize < MASK_BYTES) {
        errno = EINVAL;
        return -1;
    }
    memset(cpuset, 0, cpusetsize);
    if (pid == 0 && thread_has_mask) {
        memcpy(cpuset, thread_mask, MASK_BYTES);
    } else {
        add_given((unsigned char *)cpuset);
    }
    return 0;
}

int sched_setaffinity(pid_t pid, size_t cpusetsize, const cpu_set_t *cpuset) {
    unsigned char granted[MASK_BYTES] = {0};
    add_given(granted);
    add(granted, ISOLATED);
    bool any = false;
    for (size_t i = 0; i < MASK_BYTES; i++) {
        granted[i] &= i < cpusetsize ? ((const unsigned char *)cpuset)[i] : 0;
        any = any || granted[i] != 0;
    }
    if (pid != 0 || !any) {
        errno = EINVAL;
        return -1;
    }
    memcpy(thread_mask, granted, MASK_BYTES);
    thread_has_mask = true;
    return 0;
}
