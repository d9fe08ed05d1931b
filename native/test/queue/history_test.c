/* Records what threads see of the many-to-many queues, and checks it against a FIFO queue. */
#include "../history.h"
#include "../subjects.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#define MAX_THREADS 16
#define CALLS 160000
#define BATCH 5

/* A call records a batch and an "empty" at most, and the final drain what the calls left. */
static event events[CALLS * (2 * BATCH + 1)];
static int64_t values_per_thread;
static bool is_bounded;
static atomic_uint ticks;
static pthread_barrier_t start_line;

typedef struct worker {
    ends q;
    pthread_t thread;
    uint64_t seed;
    int calls;
    uint32_t next_value;
    int64_t least_from[MAX_THREADS];
    event *log;
    size_t logged;
} worker;

static uint32_t tick(void) {
    return atomic_fetch_add(&ticks, 1) + 1;
}

static uint32_t random_below(worker *self, uint32_t bound) {
    self->seed = self->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(self->seed >> 33) % bound;
}

/* Both ways a quick call comes first and an ordinary one finishes, as from the JVM. */
static void send_some(worker *self, size_t count) {
    int64_t values[BATCH];
    for (size_t i = 0; i < count; i++) {
        values[i] = self->next_value++;
    }
    uint32_t start = tick();
    ptrdiff_t quickly = count == 1 ? fl_push_quick(self->q.sender, values[0]) == FL_OK
                                   : fl_push_batch_quick(self->q.sender, values, 0, count);
    size_t sent = (size_t)(quickly < 0 ? ~quickly : quickly);
    sent += (size_t)fl_push_batch(self->q.sender, &values[sent], count - sent);
    CHECK(sent == count || (is_bounded && sent < count));
    uint32_t end = tick();
    for (size_t i = 0; i < sent; i++) {
        self->log[self->logged++] = (event){SENT, (uint32_t)values[i], start, end};
    }
}

/* A short batch has found the queue empty too. */
static size_t receive_some(worker *self, size_t count) {
    int64_t values[BATCH];
    size_t received;
    uint32_t start = tick();
    if (count == 1) {
        values[0] = fl_pop_quick(self->q.receiver);
        values[0] = values[0] == FL_RESUME ? fl_pop_resume(self->q.receiver) : values[0];
        received = values[0] != FL_EMPTY;
    } else {
        ptrdiff_t quickly = fl_pop_batch_quick(self->q.receiver, values, 0, count);
        received = (size_t)(quickly < 0 ? ~quickly : quickly);
        received += quickly < 0 ? (size_t)fl_pop_batch(self->q.receiver, &values[received], count - received) : 0;
    }
    uint32_t end = tick();
    for (size_t i = 0; i < received; i++) {
        /* The values of one batch share their times, so the history cannot show their order. */
        int64_t *least = &self->least_from[values[i] / values_per_thread];
        CHECK(values[i] >= *least);
        *least = values[i] + 1;
        self->log[self->logged++] = (event){RECEIVED, (uint32_t)values[i], start, end};
    }
    if (received < count) {
        self->log[self->logged++] = (event){FOUND_EMPTY, 0, start, end};
    }
    return received;
}

/* Phases that fill the queue alternate with phases that keep it near empty, where the races are. */
static void *work(void *argument) {
    worker *self = argument;
    pthread_barrier_wait(&start_line);
    for (int call = 0; call < self->calls; call++) {
        size_t count = random_below(self, 4) == 0 ? 1 + random_below(self, BATCH) : 1;
        if (random_below(self, 100) < (call / 2000 % 4 == 0 ? 70U : 35U)) {
            send_some(self, count);
        } else {
            receive_some(self, count);
        }
    }
    return NULL;
}

static void the_history_is_linearizable(const fl_options *options, int threads) {
    worker workers[MAX_THREADS];
    worker last = {.q = open_ends(options), .log = events};
    int calls = CALLS / threads;
    values_per_thread = (int64_t)calls * BATCH;
    is_bounded = options->capacity != 0;
    atomic_store(&ticks, 0);
    CHECK_EQUAL(pthread_barrier_init(&start_line, NULL, (unsigned)threads), 0);
    for (int i = 0; i < threads; i++) {
        size_t share = (size_t)i * (size_t)calls;
        workers[i] = (worker){.seed = (uint64_t)i + options->segment_size,
                              .calls = calls,
                              .next_value = (uint32_t)share * BATCH,
                              .log = &events[share * (BATCH + 1)]};
        CHECK_EQUAL(fl_sender_open(last.q.queue, &workers[i].q.sender), FL_OK);
        CHECK_EQUAL(fl_receiver_open(last.q.queue, &workers[i].q.receiver), FL_OK);
        CHECK_EQUAL(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < threads; i++) {
        CHECK_EQUAL(pthread_join(workers[i].thread, NULL), 0);
        memmove(&events[last.logged], workers[i].log, workers[i].logged * sizeof(event));
        last.logged += workers[i].logged;
    }
    uint64_t left = fl_queue_size(last.q.queue);
    while (receive_some(&last, 1) == 1) {
        left--;
    }
    CHECK_EQUAL(check_history(events, last.logged), LINEARIZABLE);
    CHECK_EQUAL(left, 0);
    pthread_barrier_destroy(&start_line);
    fl_queue_destroy(last.q.queue);
}

#define VERDICT_ON(...) check_history((const event[]){__VA_ARGS__}, COUNT_OF(((const event[]){__VA_ARGS__})))

static void the_checker_knows_each_fault(void) {
    const event send_a = {SENT, 0, 1, 2};
    CHECK_EQUAL(VERDICT_ON(send_a), LOST);
    CHECK_EQUAL(VERDICT_ON({RECEIVED, 0, 1, 2}, {SENT, 0, 3, 4}), INVENTED);
    CHECK_EQUAL(VERDICT_ON(send_a, {RECEIVED, 0, 3, 4}, {RECEIVED, 0, 5, 6}), DOUBLED);
    CHECK_EQUAL(VERDICT_ON(send_a, {SENT, 1, 3, 4}, {RECEIVED, 1, 5, 6}, {RECEIVED, 0, 7, 8}), OUT_OF_ORDER);
    CHECK_EQUAL(VERDICT_ON(send_a, {SENT, 1, 3, 4}, {RECEIVED, 1, 5, 7}, {RECEIVED, 0, 6, 8}), LINEARIZABLE);
    CHECK_EQUAL(VERDICT_ON(send_a, {FOUND_EMPTY, 0, 3, 4}, {RECEIVED, 0, 5, 6}), FALSELY_EMPTY);
    CHECK_EQUAL(VERDICT_ON(send_a, {FOUND_EMPTY, 0, 3, 5}, {RECEIVED, 0, 4, 6}), LINEARIZABLE);
    /* Neither value was there throughout the call, but one of them always was. */
    CHECK_EQUAL(VERDICT_ON(send_a, {FOUND_EMPTY, 0, 3, 8}, {SENT, 1, 4, 5}, {RECEIVED, 0, 6, 7}, {RECEIVED, 1, 9, 10}),
                FALSELY_EMPTY);
}

int main(void) {
    the_checker_knows_each_fault();
    fl_options options;
    CHECK_EQUAL(fl_options_init(&options, FL_LCRQ), FL_OK);
    const uint64_t ring_sizes[] = {2, 4, options.segment_size};
    for (size_t i = 0; i < COUNT_OF(ring_sizes); i++) {
        options.segment_size = ring_sizes[i];
        for (int threads = 2; threads <= MAX_THREADS; threads *= 2) {
            the_history_is_linearizable(&options, threads);
        }
    }
    check_context = "phases";
    subjects_first_count = (uint64_t)-5000;
    for (uint64_t capacity = 1; capacity < 1000; capacity = 20 * capacity - 17) {
        the_history_is_linearizable(&(fl_options){.algorithm = FL_PHASE_MPMC, .capacity = capacity}, 8);
    }
    subjects_first_count = 0;
    check_context = "LCRQ+H";
    int32_t cluster_of_cpu[1024];
    for (size_t cpu = 0; cpu < COUNT_OF(cluster_of_cpu); cpu++) {
        cluster_of_cpu[cpu] = (int32_t)(cpu % 2);
    }
    options = (fl_options){.algorithm = FL_LCRQ_H,
                           .segment_size = 4,
                           .cluster_of_cpu = cluster_of_cpu,
                           .cluster_cpus = COUNT_OF(cluster_of_cpu)};
    the_history_is_linearizable(&options, 4);
    return 0;
}
