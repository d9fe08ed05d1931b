/* Alignment, and the few instructions that C11 has no word for. */
#ifndef FL_PLATFORM_H
#define FL_PLATFORM_H

#include "fenceline/fence.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>

/* Two 64-byte lines: x86 prefetches lines in pairs, and some ARM cores have lines of this size. */
#define FL_LINE 128

#define FL_LIKELY(condition) __builtin_expect(!!(condition), 1)

/* Keeps a slow path out of its caller, so that the fast path needs no stack frame. */
#define FL_NOINLINE __attribute__((noinline))

static inline uint64_t fl_least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* Asks for a line in its writable state. Spelled out for x86-64, whose baseline flags would give a read prefetch. */
static inline void fl_prefetch_for_write(const void *address) {
#ifdef __x86_64__
    __asm__("prefetchw %0" : : "m"(*(const char *)address));
#else
    __builtin_prefetch(address, 1);
#endif
}

#if defined(__x86_64__)

/* Orders nothing that needs it. Spinning behind a store that has missed the cache delays it by up to 80 ns. */
static inline void fl_hurry_stores(void) {
    __builtin_ia32_mfence();
}

static inline void fl_pause(void) {
    __builtin_ia32_pause();
}

/* A clock for pacing that never enters the kernel. */
static inline uint64_t fl_ticks(void) {
    return __builtin_ia32_rdtsc();
}

/* Time-stamp counters run at 2 to 4 GHz, and pacing needs no more precision than that. */
static inline uint64_t fl_ticks_in(uint64_t nanos) {
    return nanos * 5 / 2;
}

#elif defined(__aarch64__)

static inline void fl_hurry_stores(void) {
}

static inline void fl_pause(void) {
    __asm__ volatile("yield");
}

static inline uint64_t fl_ticks(void) {
    uint64_t ticks;
    __asm__ volatile("mrs %0, cntvct_el0" : "=r"(ticks));
    return ticks;
}

static inline uint64_t fl_ticks_in(uint64_t nanos) {
    uint64_t hertz;
    __asm__("mrs %0, cntfrq_el0" : "=r"(hertz));
    return nanos * (hertz / 1000000) / 1000;
}

#else
#error "Fenceline's C core runs on x86-64 and aarch64"
#endif

#endif
