/*
 * VERIFY: tests a queue before it is trusted with a measurement. Answers `values`, how many were checked.
 *
 * Single calls are tested at the sizes asked for, and at tiny ones that wrap or change segment all the time. The
 * threads are unpinned, and any number of CPUs will do.
 */
#include "harness/tasks.h"
#include "probes.h"
#include "queues/catalog.h"

/* Bursts grow to several times the capacity, but within these bounds. */
#define MIN_LAST_BURST 1000
#define MAX_BURST (1 << 17)

/* Where a side takes several threads: more than two, so that a combiner can have a line of others behind it. */
#define THREADS_PER_SIDE 3

#define VALUES_PER_SENDER 20000

/* On a busy machine each lap of a ring may cost a time slice, so a tiny ring gets fewer values. */
#define MAX_LAPS 64

/* A queue that stays full this long while it is being drained is stuck. */
#define PATIENCE_NANOS 30000000000

/* Several laps of the yardstick's blocks, and part of one more block. */
#define TRANSFER_VALUES 100003

static void expect(bool condition, const queue_kind *kind, const char *otherwise) {
    if (!condition) {
        fail(kind->name, otherwise);
    }
}

static void expect_empty(const queue_kind *kind, void *receiver) {
    int64_t value;
    expect(!kind->pop(receiver, &value), kind, "gave a value when it should have been empty");
}

static void expect_next(const queue_kind *kind, void *receiver, int64_t expected) {
    int64_t value;
    expect(kind->pop(receiver, &value), kind, "was empty when it should have had a value");
    expect(value == expected, kind, "gave values out of order on one thread");
}

/* Some of each burst stays behind, so the queue fills and grows from ever different positions. */
static int64_t test_one_thread(live_queue queue, size_t capacity) {
    const queue_kind *kind = queue.kind;
    queue_ends ends = queue_open(queue, SENDS_AND_RECEIVES);
    expect_empty(kind, ends.receiver);
    int64_t sent = 0;
    int64_t received = 0;
    for (int64_t burst = 1; burst <= MAX_BURST && burst <= MIN_LAST_BURST + 4 * (int64_t)capacity;
         burst += burst / 2 + 1) {
        int64_t goal = sent + burst;
        while (sent < goal && kind->push(ends.sender, sent)) {
            sent++;
        }
        /* A peer may keep one slot free. */
        bool may_be_full =
            (kind->traits & UNBOUNDED) == 0 && sent > received && (size_t)(sent - received) + 1 >= capacity;
        expect(sent == goal || may_be_full, kind, "was full when it should have had room");
        for (int64_t left = (sent - received) / 3; received < sent - left; received++) {
            expect_next(kind, ends.receiver, received);
        }
    }
    for (; received < sent; received++) {
        expect_next(kind, ends.receiver, received);
    }
    expect_empty(kind, ends.receiver);
    return sent;
}

/* Sender s sends the values from s * per_sender on. */
typedef struct traffic {
    const queue_kind *kind;
    int64_t per_sender;
    int64_t total;
    atomic_int senders_left;
    atomic_bool *seen;
} traffic;

typedef struct party {
    traffic *shared;
    void *end;
    int64_t first_value;
} party;

static void run_sender(void *argument) {
    const party *self = argument;
    traffic *shared = self->shared;
    for (int64_t value = self->first_value; value < self->first_value + shared->per_sender; value++) {
        for (int64_t since = 0; !shared->kind->push(self->end, value); retry(true)) {
            since = since == 0 ? now_nanos() : since;
            expect(now_nanos() - since < PATIENCE_NANOS, shared->kind, "stayed full");
        }
    }
    atomic_fetch_sub(&shared->senders_left, 1);
}

/* Stops at an empty queue after the last send, and not at a count, so that a lost value is a failure and not a hang. */
static void run_receiver(void *argument) {
    const party *self = argument;
    traffic *shared = self->shared;
    const queue_kind *kind = shared->kind;
    int64_t least_next[THREADS_PER_SIDE] = {0};
    for (bool all_sent = false; !all_sent; retry(true)) {
        all_sent = atomic_load(&shared->senders_left) == 0;
        for (int64_t value; kind->pop(self->end, &value);) {
            expect(value >= 0 && value < shared->total, kind, "gave a value that nobody sent");
            /* Relaxed, or the test would lend the queue an order that ThreadSanitizer should find missing. */
            expect(!atomic_exchange_explicit(&shared->seen[value], true, memory_order_relaxed), kind,
                   "gave a value twice");
            expect(value >= least_next[value / shared->per_sender], kind, "did not keep a sender's order");
            least_next[value / shared->per_sender] = value + 1;
        }
    }
}

static int64_t test_threads(live_queue queue, size_t capacity) {
    unsigned traits = queue.kind->traits;
    int senders = (traits & MANY_SENDERS) != 0 ? THREADS_PER_SIDE : 1;
    int threads = senders + ((traits & MANY_RECEIVERS) != 0 ? THREADS_PER_SIDE : 1);
    bool tiny = (traits & UNBOUNDED) == 0 && capacity * MAX_LAPS < VALUES_PER_SENDER;
    int64_t per_sender = tiny ? (int64_t)capacity * MAX_LAPS : VALUES_PER_SENDER;
    traffic shared = {queue.kind, per_sender, per_sender * senders, senders, NULL};
    shared.seen = allocate_lines((size_t)shared.total * sizeof *shared.seen);
    party parties[2 * THREADS_PER_SIDE];
    task tasks[2 * THREADS_PER_SIDE];
    for (int i = 0; i < threads; i++) {
        void *end = i < senders ? queue_open(queue, SENDS).sender : queue_open(queue, RECEIVES).receiver;
        parties[i] = (party){&shared, end, i * per_sender};
        tasks[i] = (task){i < senders ? run_sender : run_receiver, &parties[i], UNPINNED};
    }
    run_tasks(tasks, (size_t)threads);
    for (int64_t value = 0; value < shared.total; value++) {
        expect(atomic_load(&shared.seen[value]), queue.kind, "lost a value");
    }
    free((void *)shared.seen);
    return shared.total;
}

typedef struct whole_transfer {
    const queue_kind *kind;
    queue_ends ends;
    transfer job;
} whole_transfer;

static void send_whole(void *argument) {
    const whole_transfer *self = argument;
    self->kind->send(self->ends.sender, self->job);
}

static void receive_whole(void *argument) {
    const whole_transfer *self = argument;
    self->kind->receive(self->ends.receiver, self->job);
}

/* The very loops that PIPELINE times. They do not yield, so the queue must be large enough to need few laps. */
static int64_t test_transfer(live_queue queue, size_t capacity UNUSED) {
    whole_transfer self = {queue.kind, queue_open_apart(queue), {.count = TRANSFER_VALUES, .load = 1}};
    task tasks[] = {{send_whole, &self, UNPINNED}, {receive_whole, &self, UNPINNED}};
    run_tasks(tasks, LENGTH(tasks));
    return TRANSFER_VALUES;
}

static int64_t on_fresh_queue(int64_t (*test)(live_queue, size_t), const queue_kind *kind, queue_settings settings) {
    live_queue queue = queue_create(kind, &settings);
    int64_t values = test(queue, settings.capacity);
    queue_destroy(queue);
    return values;
}

static int64_t test_kind(const queue_kind *kind, queue_settings asked_for) {
    queue_settings roomy = asked_for;
    roomy.capacity = TRANSFER_VALUES / 4;
    int64_t values = on_fresh_queue(test_transfer, kind, roomy);
    const queue_settings sizes[] = {
        {.capacity = 1, .segment = 2, .cache = 0, .pretend_sockets = 2},
        {.capacity = 100, .segment = 16, .cache = 2, .pretend_sockets = 3},
        asked_for,
    };
    for (size_t i = 0; kind->push != NULL && i < LENGTH(sizes); i++) {
        values += on_fresh_queue(test_one_thread, kind, sizes[i]);
        values += on_fresh_queue(test_threads, kind, sizes[i]);
    }
    return values;
}

void probe_verify(const request *asked) {
    const char *name = request_text(asked, "queue", NULL);
    int64_t values = 0;
    /* These hold no values, and their probes check all that there is to check. */
    if (index_of(name, counter_names) < 0 && index_of(name, fence_names) < 0 && index_of(name, line_names) < 0) {
        const queue_kind *kind = request_kind(asked, 0);
        if (kind == NULL) {
            return;
        }
        values = test_kind(kind, request_settings(asked));
    }
    printf("result values=%ld\n", values);
}
