/* Every allocation of a queue goes through its budget, which is how footprint and max_bytes stay true. */
#ifndef FL_BUDGET_H
#define FL_BUDGET_H

#include "fenceline.h"
#include "platform.h"

/* Tallies that order nothing, so every access is relaxed. Senders add to one and receivers to the other. */
typedef struct fl_budget {
    alignas(FL_LINE) _Atomic uint64_t allocated;
    uint64_t limit;
    alignas(FL_LINE) _Atomic uint64_t freed;
    _Atomic uint64_t peak; /* the most held since memory last went back to the system; a hint */
} fl_budget;

#define FL_NO_LIMIT UINT64_MAX

/* What the allocator really spends on a node, and so the least that an allocation counts for. */
#define FL_LEAST_BYTES 32

/* The bytes held now. Under traffic it can understate them, but never overstates. */
uint64_t fl_budget_held(const fl_budget *budget);

/* Whether more than half the limit is used. */
static inline bool fl_budget_is_tight(const fl_budget *budget) {
    return budget->limit != FL_NO_LIMIT && fl_budget_held(budget) > budget->limit / 2;
}

/*
 * Zeroed memory, or NULL with *status set to FL_FULL (over the limit) or FL_NO_MEMORY. A multiple of FL_LINE bytes
 * starts on a line, and so shares none with a neighbour.
 */
void *fl_allocate(fl_budget *budget, size_t bytes, fl_status *status);

/* Takes the size that was allocated. NULL is ignored. The budget may lie inside the memory. */
void fl_free(fl_budget *budget, void *memory, size_t bytes);

static inline size_t fl_whole_lines(size_t bytes) {
    return (bytes + FL_LINE - 1) / FL_LINE * FL_LINE;
}

#endif
