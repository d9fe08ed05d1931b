/* The 16-byte compare-and-swap. It is spelled out because C11's would go through libatomic, which may take a lock. */
#ifndef FL_WIDE_CAS_H
#define FL_WIDE_CAS_H

#include "platform.h"

#ifdef __x86_64__
#include <cpuid.h>
#endif

#ifdef FL_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#else
#define __tsan_release(address) ((void)0)
#define __tsan_acquire(address) ((void)0)
#endif

/* The halves are read one at a time, so a reader may see a pair that never existed. The swap then fails. */
typedef struct fl_wide {
    alignas(16) _Atomic uint64_t low;
    _Atomic uint64_t high;
} fl_wide;

/* The very first x86-64 processors lack the instruction. */
static inline bool fl_has_wide_cas(void) {
#ifdef __x86_64__
    unsigned unused;
    unsigned features;
    return __get_cpuid(1, &unused, &unused, &features, &unused) && (features & bit_CMPXCHG16B) != 0;
#else
    return true;
#endif
}

/* Sequentially consistent. ThreadSanitizer cannot see into the assembly, so it is told of the ordering. */
static inline bool fl_wide_cas(fl_wide *wide, uint64_t low, uint64_t high, uint64_t new_low, uint64_t new_high) {
    bool swapped;
    __tsan_release(wide);
#ifdef __x86_64__
    __asm__ volatile("lock cmpxchg16b %1"
                     : "=@ccz"(swapped), "+m"(*wide), "+a"(low), "+d"(high)
                     : "b"(new_low), "c"(new_high)
                     : "memory");
#else
    uint64_t seen_low;
    uint64_t seen_high;
    uint32_t lost;
    __asm__ volatile("1: ldaxp %0, %1, %3\n"
                     "   cmp %0, %4\n"
                     "   ccmp %1, %5, #0, eq\n"
                     "   b.ne 2f\n"
                     "   stlxp %w2, %6, %7, %3\n"
                     "   cbnz %w2, 1b\n"
                     "2:"
                     : "=&r"(seen_low), "=&r"(seen_high), "=&r"(lost), "+Q"(*wide)
                     : "r"(low), "r"(high), "r"(new_low), "r"(new_high)
                     : "cc", "memory");
    swapped = seen_low == low && seen_high == high;
#endif
    __tsan_acquire(wide);
    return swapped;
}

#endif
