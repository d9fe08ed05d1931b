/*
 * COUNTER: threads that do nothing but increment one counter, which is the LCRQ paper's case for fetch-and-add. Answers
 * `nanos` of wall time an increment, over all threads, and `attempts`, the atomic instructions an increment.
 */
#include "harness/cas_add.h"
#include "harness/tasks.h"
#include "probes.h"

/* Enough to hide the look at the stop flag. */
#define INCREMENTS_PER_CHECK 256

enum { FETCH_AND_ADD, CAS_LOOP };
const char *const counter_names[] = {[FETCH_AND_ADD] = "FETCH_AND_ADD", [CAS_LOOP] = "CAS_LOOP", NULL};

typedef struct tally {
    _Atomic uint64_t *counter;
    uint64_t increments;
    uint64_t attempts;
    uint64_t ticket_sum; /* were the old values unused, the compiler would add without fetching */
} tally;

ALWAYS_INLINE void count_up(tally *result, bool by_cas) {
    tally own = *result;
    do {
        for (int i = 0; i < INCREMENTS_PER_CHECK; i++) {
            own.ticket_sum += by_cas ? cas_add(own.counter, 1, &own.attempts) : atomic_fetch_add(own.counter, 1);
        }
        own.increments += INCREMENTS_PER_CHECK;
    } while (!time_is_up());
    own.attempts = by_cas ? own.attempts : own.increments;
    *result = own;
}

static void run_fetch_and_add(void *result) {
    count_up(result, false);
}

static void run_cas_loop(void *result) {
    count_up(result, true);
}

void probe_counter(const request *asked) {
    bool by_cas = request_choice(asked, "queue", NULL, counter_names) == CAS_LOOP;
    int32_t cpus[MAX_THREADS];
    size_t threads = request_threads(asked, cpus);
    _Atomic uint64_t *counter = allocate_lines(sizeof *counter);
    tally tallies[MAX_THREADS];
    task tasks[MAX_THREADS];
    for (size_t i = 0; i < threads; i++) {
        tallies[i] = (tally){.counter = counter};
        tasks[i] = (task){by_cas ? run_cas_loop : run_fetch_and_add, &tallies[i], cpus[i]};
    }
    double elapsed = run_tasks_for(request_duration(asked), tasks, threads);
    tally total = {0};
    for (size_t i = 0; i < threads; i++) {
        total.increments += tallies[i].increments;
        total.attempts += tallies[i].attempts;
        total.ticket_sum += tallies[i].ticket_sum;
    }
    /* The count is even, so halving it first keeps the sum right when it wraps. */
    if (atomic_load(counter) != total.increments || total.ticket_sum != total.increments / 2 * (total.increments - 1)) {
        fail("counter", "an increment was lost or doubled");
    }
    free((void *)counter);
    double increments = (double)total.increments;
    printf("result nanos=%f attempts=%f\n", elapsed / increments, (double)total.attempts / increments);
}
