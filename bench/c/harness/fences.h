/* The fences that are compared, inline so that no call is timed with them. */
#ifndef FENCES_H
#define FENCES_H

#include "basics.h"

ALWAYS_INLINE void compiler_fence(void) {
    __asm__ volatile("" : : : "memory");
}

/* X86_ONLY is NULL where the fences below exist, and elsewhere the reason why what uses them is absent. */
#if defined(__x86_64__)
#define X86_ONLY NULL
/* NOLINTNEXTLINE(bugprone-macro-parentheses): an assembly template must be a bare string */
#define X86_FENCE(instruction) __asm__ volatile(instruction : : : "memory", "cc")
#else
#define X86_ONLY "x86-64 only"
#define X86_FENCE(instruction) fail(instruction, X86_ONLY)
#endif

ALWAYS_INLINE void store_fence(void) {
    X86_FENCE("sfence");
}

ALWAYS_INLINE void memory_fence(void) {
    X86_FENCE("mfence");
}

/* Adding 0 harms nothing. The word is a line below the stack's top, so that no load of a local has to wait for it. */
ALWAYS_INLINE void locked_add_fence(void) {
    X86_FENCE("lock addl $0, -64(%%rsp)");
}

#endif
