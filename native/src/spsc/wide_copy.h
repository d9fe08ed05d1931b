/*
 * The start of a batch, moved two slots an access. Intel and AMD make aligned 16-byte accesses atomic on processors
 * with AVX, and x86 keeps them in order like any others. So this behaves as the loops of ring.c do, which move the
 * rest. Wider accesses have no such promise.
 */
#ifndef FL_WIDE_COPY_H
#define FL_WIDE_COPY_H

#include "fenceline/window.h"

/* Both return how many of the first values they have moved, which may be none. ThreadSanitizer would see races in them.
 */
#if defined(__x86_64__) && !defined(FL_THREAD_SANITIZER)
#define FL_WIDE_COPY
size_t fl_wide_fill(fl_slot *slots, const int64_t *values, size_t run);
size_t fl_wide_take(fl_slot *slots, int64_t *into, size_t run);
#else
#define fl_wide_fill(slots, values, run) 0
#define fl_wide_take(slots, into, run) 0
#endif

#endif
