/*
 * LCRQ is lock-free and frees what it allocates. A signal freezes one thread wherever it happens to be, which is nearly
 * always inside an operation, and the others must finish their work all the same. The linker sends the library's
 * allocations through the wrappers here.
 */
#include "../subjects.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#define FREEZES 150
#define OTHERS 3
#define ROUNDS 200
#define BURST 5

static atomic_long allocations;
static atomic_long frees;
static _Thread_local volatile sig_atomic_t in_allocator;
static _Thread_local volatile sig_atomic_t in_operation;

void *__real_aligned_alloc(size_t alignment, size_t bytes);
void __real_free(void *memory);

void *__wrap_aligned_alloc(size_t alignment, size_t bytes) {
    in_allocator = 1;
    void *memory = __real_aligned_alloc(alignment, bytes);
    in_allocator = 0;
    atomic_fetch_add_explicit(&allocations, 1, memory_order_relaxed);
    return memory;
}

void __wrap_free(void *memory) {
    in_allocator = 1;
    __real_free(memory);
    in_allocator = 0;
    atomic_fetch_add_explicit(&frees, 1, memory_order_relaxed);
}

enum { RUNNING, ASKED, FROZEN, STOPPING };
static atomic_int victim_state;
static atomic_llong balance;

static void rest(void) {
    nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
}

/* The allocator has locks, and lock-freedom is promised only given an allocator without. */
static void freeze(int signal_number) {
    (void)signal_number;
    atomic_store(&victim_state, in_operation && !in_allocator ? FROZEN : RUNNING);
    while (atomic_load(&victim_state) == FROZEN) {
        rest();
    }
}

/* Every pop follows a push of the same thread, so none may find the queue empty. Returns what it sent less what it got.
 */
static int64_t push_then_pop(ends q, int64_t first) {
    int64_t difference = 0;
    in_operation = 1;
    for (int64_t value = first; value < first + BURST; value++) {
        CHECK_EQUAL(fl_push(q.sender, value), FL_OK);
        difference += value;
    }
    for (int i = 0; i < BURST; i++) {
        int64_t value = fl_pop(q.receiver);
        CHECK(value != FL_EMPTY);
        difference -= value;
    }
    in_operation = 0;
    return difference;
}

static ends join(fl_queue *queue) {
    ends q = {.queue = queue};
    CHECK_EQUAL(fl_sender_open(queue, &q.sender), FL_OK);
    CHECK_EQUAL(fl_receiver_open(queue, &q.receiver), FL_OK);
    return q;
}

static void leave(ends q, int64_t difference) {
    atomic_fetch_add(&balance, difference);
    fl_sender_close(q.sender);
    fl_receiver_close(q.receiver);
}

static void *be_the_victim(void *queue) {
    ends q = join(queue);
    int64_t difference = 0;
    for (int64_t first = 1000000; atomic_load(&victim_state) != STOPPING; first += BURST) {
        difference += push_then_pop(q, first);
    }
    leave(q, difference);
    return NULL;
}

static void *do_a_fixed_job(void *queue) {
    ends q = join(queue);
    int64_t difference = 0;
    for (int64_t round = 0; round < ROUNDS; round++) {
        difference += push_then_pop(q, round * BURST);
    }
    leave(q, difference);
    return NULL;
}

static void freeze_in_mid_operation(pthread_t victim) {
    do {
        rest();
        atomic_store(&victim_state, ASKED);
        CHECK_EQUAL(pthread_kill(victim, SIGUSR1), 0);
        while (atomic_load(&victim_state) == ASKED) {
            rest();
        }
    } while (atomic_load(&victim_state) != FROZEN);
}

static void the_others_finish_while_one_is_frozen(uint64_t ring_size, uint64_t cache_size) {
    ends keeper = open_ends(&(fl_options){.algorithm = FL_LCRQ, .segment_size = ring_size, .cache_size = cache_size});
    pthread_t victim;
    atomic_store(&victim_state, RUNNING);
    CHECK_EQUAL(pthread_create(&victim, NULL, be_the_victim, keeper.queue), 0);
    for (int i = 0; i < FREEZES; i++) {
        freeze_in_mid_operation(victim);
        pthread_t others[OTHERS];
        int count = 1 + i % OTHERS;
        for (int other = 0; other < count; other++) {
            CHECK_EQUAL(pthread_create(&others[other], NULL, do_a_fixed_job, keeper.queue), 0);
        }
        for (int other = 0; other < count; other++) {
            CHECK_EQUAL(pthread_join(others[other], NULL), 0);
        }
        /* Hundreds of rings have passed. What is held is the queue, its ends, its cache, and a few rings for each end.
         */
        CHECK(atomic_load(&allocations) - atomic_load(&frees) <= 1 + 3 * 2 * (OTHERS + 2) + (long)cache_size);
        atomic_store(&victim_state, RUNNING);
    }
    atomic_store(&victim_state, STOPPING);
    CHECK_EQUAL(pthread_join(victim, NULL), 0);
    CHECK_EQUAL(atomic_load(&balance), 0);
    CHECK_EQUAL(fl_pop(keeper.receiver), FL_EMPTY);
    fl_queue_destroy(keeper.queue);
    CHECK_EQUAL(atomic_load(&frees), atomic_load(&allocations));
}

int main(void) {
    CHECK_EQUAL(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = freeze}, NULL), 0);
    the_others_finish_while_one_is_frozen(2, 0);
    CHECK(atomic_load(&allocations) > (long)FREEZES * ROUNDS);
    the_others_finish_while_one_is_frozen(4, 3);
    the_others_finish_while_one_is_frozen(64, 0);
    return 0;
}
