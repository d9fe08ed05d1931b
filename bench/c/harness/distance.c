#include "distance.h"

#include "tasks.h"

/* The middle lap counts, so the wait for the other thread does not, and nor does an interrupt. */
#define LAPS 9
#define TRIPS_PER_LAP 32

/* Each holds the number of trips so far, which is all that the threads tell each other. */
static struct {
    alignas(LINE) _Atomic int64_t there;
    alignas(LINE) _Atomic int64_t back;
} lines;

static void await_trip(_Atomic int64_t *line, int64_t trip) {
    while (atomic_load_explicit(line, memory_order_relaxed) != trip) {
        retry(false);
    }
}

static int ascending(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) - (*(const int64_t *)a < *(const int64_t *)b);
}

double distance_measure(void) {
    int64_t trip = atomic_load_explicit(&lines.there, memory_order_relaxed);
    int64_t laps[LAPS];
    for (int lap = 0; lap < LAPS; lap++) {
        int64_t start = now_nanos();
        for (int i = 0; i < TRIPS_PER_LAP; i++) {
            atomic_store_explicit(&lines.there, ++trip, memory_order_relaxed);
            await_trip(&lines.back, trip);
        }
        laps[lap] = now_nanos() - start;
    }
    qsort(laps, LAPS, sizeof laps[0], ascending);
    int64_t middle = laps[LAPS / 2];
    return (double)middle / TRIPS_PER_LAP;
}

void distance_echo(void) {
    int64_t trip = atomic_load_explicit(&lines.back, memory_order_relaxed);
    for (int i = 0; i < LAPS * TRIPS_PER_LAP; i++) {
        await_trip(&lines.there, ++trip);
        atomic_store_explicit(&lines.back, trip, memory_order_relaxed);
    }
}
