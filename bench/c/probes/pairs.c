/*
 * PAIRS: the LCRQ paper's benchmark, and the twin of PairsBenchmark.java. Each thread sends a value and receives one,
 * with a random pause after each call. Answers `nanos` of wall time a pair, over all threads.
 *
 *     pause        the most steps in a pause (0)
 *     prefill      values put in first (0)
 *     percentiles  1 to time each call, reading of the clock included, and answer percentiles instead (0)
 *
 * A bounded queue needs room for the prefill and a value from each thread.
 * Every queue is called through a pointer, so none gains by being inlined.
 */
#include "harness/distance.h"
#include "harness/samples.h"
#include "harness/tasks.h"
#include "probes.h"
#include "queues/catalog.h"

/* Enough to hide the look at the stop flag, and few enough for hundreds of threads to stop soon. */
#define PAIRS_PER_CHECK 64

typedef struct worker {
    const queue_kind *kind;
    queue_ends ends;
    samples *timings; /* NULL unless calls are timed */
    uint64_t pause_steps;
    uint64_t random;
    uint64_t pairs;
    uint64_t balance;                          /* what it sent less what it received */
    enum { BYSTANDER, MEASURES, ECHOES } part; /* in taking the distance */
    double before;
    double after;
    int64_t start;
    int64_t end;
} worker;

/* As in Pause.java: a chain of dependent steps, whose result decides the length of the next pause. */
static uint64_t pause_randomly(uint64_t random, uint64_t most_steps) {
    for (uint64_t steps = ((random >> 32) * most_steps >> 32) + 1; steps > 0; steps--) {
        random = (random ^ random >> 29) * 6364136223846793005U + 1;
    }
    return random;
}

ALWAYS_INLINE void send_one(worker *self) {
    int64_t value = (int64_t)(self->random >> 1);
    if (!self->kind->push(self->ends.sender, value)) {
        fail(self->kind->name, "the queue was full");
    }
    self->balance += (uint64_t)value;
}

ALWAYS_INLINE void receive_one(worker *self) {
    int64_t value;
    if (!self->kind->pop(self->ends.receiver, &value)) {
        fail(self->kind->name, "the queue was empty after a push");
    }
    self->balance -= (uint64_t)value;
}

ALWAYS_INLINE void call_and_pause(worker *self, void (*call)(worker *), bool timed) {
    int64_t start = timed ? now_nanos() : 0;
    call(self);
    if (timed) {
        samples_add(self->timings, now_nanos() - start);
    }
    self->random = pause_randomly(self->random, self->pause_steps);
}

/* Works on a copy, because neighbouring workers share cache lines. */
ALWAYS_INLINE void make_pairs(worker *result, bool timed) {
    worker self = *result;
    do {
        for (int i = 0; i < PAIRS_PER_CHECK; i++) {
            call_and_pause(&self, send_one, timed);
            call_and_pause(&self, receive_one, timed);
        }
        self.pairs += PAIRS_PER_CHECK;
    } while (!time_is_up());
    *result = self;
}

static double take_distance(const worker *self) {
    if (self->part == ECHOES) {
        distance_echo();
    }
    return self->part == MEASURES ? distance_measure() : 0;
}

static void run_untimed(void *result) {
    worker *self = result;
    self->before = take_distance(self);
    self->start = now_nanos();
    make_pairs(self, false);
    self->end = now_nanos();
    self->after = take_distance(self);
}

static void run_timed(void *result) {
    make_pairs(result, true);
}

/* Exactly as many values as were put in first must be left, and must settle the balance. */
static void check_rest(worker *rest, int64_t prefill) {
    for (int64_t i = 0; i < prefill; i++) {
        receive_one(rest);
    }
    int64_t extra;
    if (rest->balance != 0 || rest->kind->pop(rest->ends.receiver, &extra)) {
        fail(rest->kind->name, "a value was lost or doubled");
    }
}

void probe_pairs(const request *asked) {
    const queue_kind *kind = request_kind(asked, MANY_SENDERS | MANY_RECEIVERS);
    if (kind == NULL) {
        return;
    }
    int32_t cpus[MAX_THREADS];
    size_t threads = request_threads(asked, cpus);
    bool timed = request_flag(asked, "percentiles");
    int64_t prefill = request_number(asked, "prefill", 0, 0, FL_MAX_CAPACITY);
    queue_settings settings = request_settings(asked);
    live_queue queue = queue_create(kind, &settings);
    worker workers[MAX_THREADS] = {{0}};
    samples *timings[MAX_THREADS];
    task tasks[MAX_THREADS];
    for (size_t i = 0; i < threads; i++) {
        timings[i] = timed ? samples_create(threads, 0) : NULL;
        workers[i] = (worker){.kind = queue.kind,
                              .ends = queue_open(queue, SENDS_AND_RECEIVES),
                              .timings = timings[i],
                              .pause_steps = (uint64_t)request_number(asked, "pause", 0, 0, INT32_MAX),
                              .random = i + 1};
        tasks[i] = (task){timed ? run_timed : run_untimed, &workers[i], cpus[i]};
    }
    if (threads > 1 && cpus[0] != cpus[1] && cpus[0] != UNPINNED && cpus[1] != UNPINNED) {
        workers[0].part = MEASURES;
        workers[1].part = ECHOES;
    }
    /* Before and after the run this thread borrows the first worker's ends, so that the queue sees no idle user. */
    worker rest = {.kind = queue.kind, .ends = workers[0].ends};
    for (int64_t i = 0; i < prefill; i++) {
        rest.random = pause_randomly(rest.random, 0);
        send_one(&rest);
    }
    run_tasks_for(request_duration(asked), tasks, threads);
    rest.start = INT64_MAX;
    for (size_t i = 0; i < threads; i++) {
        rest.pairs += workers[i].pairs;
        rest.balance += workers[i].balance;
        rest.start = workers[i].start < rest.start ? workers[i].start : rest.start;
        rest.end = workers[i].end > rest.end ? workers[i].end : rest.end;
    }
    check_rest(&rest, prefill);
    queue_destroy(queue);
    if (timed) {
        answer_percentiles(timings, threads);
    } else {
        answer_round((double)(rest.end - rest.start) / (double)rest.pairs, workers[0].before, workers[0].after);
    }
}
