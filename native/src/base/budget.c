#include "budget.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Smaller blocks are touched now, to keep page faults off the hot path. Larger ones cost only what gets used. */
#define LAZY_BYTES ((size_t)32 << 20)

/* Returning pages can take milliseconds, so a queue does it only when it has shrunk by this factor and this much. */
#define TRIM_FACTOR 4
#define TRIM_BYTES ((uint64_t)4 << 20)

/* How often a freeing thread checks for that, which takes the allocating side's cache line. */
#define CHECK_BYTES ((uint64_t)64 << 10)

static uint64_t cost_of(size_t bytes) {
    return bytes < FL_LEAST_BYTES ? FL_LEAST_BYTES : bytes;
}

/* Weak, so that a library built on glibc also loads on musl, which has no such function. */
extern int malloc_trim(size_t pad) __attribute__((weak));

/* glibc keeps freed memory resident while anything above it is in use, which after a burst is always the case. */
static void trim(void) {
    if (malloc_trim != NULL) {
        malloc_trim(0);
    }
}

static void *zeroed(size_t bytes) {
    if (bytes >= LAZY_BYTES) {
        void *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        return pages == MAP_FAILED ? NULL : pages;
    }
    void *memory = bytes % FL_LINE == 0 ? aligned_alloc(FL_LINE, bytes) : malloc(bytes);
    return memory == NULL ? NULL : memset(memory, 0, bytes);
}

/*
 * `allocated` must come from an acquire load, which pairs with the exchange in reserve. Then `freed` is at least what
 * that reservation saw, and the difference never passes the limit.
 */
static uint64_t held_of(const fl_budget *budget, uint64_t allocated) {
    uint64_t held = allocated - atomic_load_explicit(&budget->freed, memory_order_relaxed);
    return (int64_t)held < 0 ? 0 : held;
}

uint64_t fl_budget_held(const fl_budget *budget) {
    return held_of(budget, atomic_load_explicit(&budget->allocated, memory_order_acquire));
}

static bool reserve(fl_budget *budget, uint64_t bytes) {
    uint64_t allocated = atomic_load_explicit(&budget->allocated, memory_order_acquire);
    do {
        if (budget->limit != FL_NO_LIMIT && held_of(budget, allocated) + bytes > budget->limit) {
            return false;
        }
    } while (!atomic_compare_exchange_weak_explicit(&budget->allocated, &allocated, allocated + bytes,
                                                    memory_order_acq_rel, memory_order_acquire));
    return true;
}

/* Returns whether it is time to trim. */
static bool release(fl_budget *budget, uint64_t bytes) {
    uint64_t freed = atomic_fetch_add_explicit(&budget->freed, bytes, memory_order_relaxed);
    if (freed / CHECK_BYTES == (freed + bytes) / CHECK_BYTES) {
        return false;
    }
    uint64_t held = fl_budget_held(budget);
    uint64_t peak = atomic_load_explicit(&budget->peak, memory_order_relaxed);
    peak = peak > held + bytes ? peak : held + bytes;
    bool shrunk = held + TRIM_BYTES <= peak && held <= peak / TRIM_FACTOR;
    atomic_store_explicit(&budget->peak, shrunk ? held : peak, memory_order_relaxed);
    return shrunk;
}

void *fl_allocate(fl_budget *budget, size_t bytes, fl_status *status) {
    if (!reserve(budget, cost_of(bytes))) {
        *status = FL_FULL;
        return NULL;
    }
    void *memory = zeroed(bytes);
    if (memory == NULL) {
        release(budget, cost_of(bytes));
        *status = FL_NO_MEMORY;
    }
    return memory;
}

void fl_free(fl_budget *budget, void *memory, size_t bytes) {
    if (memory == NULL) {
        return;
    }
    bool shrunk = release(budget, cost_of(bytes));
    if (bytes >= LAZY_BYTES) {
        munmap(memory, bytes);
    } else {
        free(memory);
    }
    if (shrunk) {
        trim();
    }
}
