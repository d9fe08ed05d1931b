/*
 * C11's atomics as views (Kang et al., POPL 2017, without promises). A location keeps all its stores. A thread's view
 * says, for each location, the oldest store that it may still see. A release puts the thread's view into the store, and
 * an acquire takes it out. A sequentially consistent load sees nothing older than the last such store.
 *
 * Not modelled: plain accesses, a load that sees a later store, and stores that reach a location in another order than
 * they were made. Memory is never reused within a run, so an atomic access after a free is found, and so is a leak.
 */
#ifndef MEMORY_MODEL_H
#define MEMORY_MODEL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

/* An atomic object, and the line that accesses it. */
typedef struct place {
    void *address;
    size_t bytes;
    const char *file;
    int line;
} place;

typedef enum update { EXCHANGE, ADD, OR } update;

uint64_t model_load(place at, memory_order order);
void model_store(place at, uint64_t value, memory_order order);
uint64_t model_update(place at, update how, uint64_t operand, memory_order order);
bool model_swap(place at, void *expected, uint64_t value, memory_order success, memory_order failure);

/* On two adjacent words: the two that are expected, then the two new ones. */
bool model_wide_swap(place low, const uint64_t words[4]);

/* Only release and acquire fences, which are all that the library has. */
void model_fence(memory_order order);

/* A futex wait. Every store has arrived by the time a timer ends it, which is what the eventcount assumes. */
bool model_sleep_if(place at, uint32_t value, int64_t nanos);

/* The same holds after a nap. */
void model_nap(const struct timespec *time);

void *model_allocate(size_t bytes);
void model_free(void *memory);

/* How many loads of this run have seen a store other than the newest. */
unsigned stale_loads_so_far(void);

/* ---- For the scheduler ---- */

void model_start(void);
void model_finish(void);
void model_pass_view(int from, int to);

#endif
