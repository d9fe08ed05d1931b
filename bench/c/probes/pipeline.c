/*
 * PIPELINE: one sender, one receiver, every value checked. Answers `nanos` a value.
 *
 *     load    values a call (1)
 *     values  values a transfer (2^20)
 *
 * The receiver asks for each transfer when it has all of the last, so an unbounded queue never holds more than one.
 */
#include "harness/distance.h"
#include "harness/tasks.h"
#include "probes.h"
#include "queues/catalog.h"

/* The uSPSC paper's run length, and the slides'. */
#define DEFAULT_VALUES (1 << 20)
#define MAX_VALUES (1 << 24)

#define STOP (-1)

typedef struct pipeline {
    const queue_kind *kind;
    queue_ends ends;
    transfer warm_up;
    transfer timed;
    int64_t duration;
    bool apart;
    double nanos;
    double before;
    double after;
    alignas(LINE) _Atomic int64_t transfers_wanted;
} pipeline;

static void run_sender(void *argument) {
    pipeline *self = argument;
    self->kind->send(self->ends.sender, self->warm_up);
    if (self->apart) {
        distance_echo();
    }
    for (int64_t done = 0, wanted; (wanted = atomic_load(&self->transfers_wanted)) != STOP;) {
        if (wanted > done) {
            self->kind->send(self->ends.sender, self->timed);
            done++;
        } else {
            retry(self->timed.yield);
        }
    }
    if (self->apart) {
        distance_echo();
    }
}

static void receive_transfers(void *argument, int64_t transfers) {
    pipeline *self = argument;
    for (int64_t i = 0; i < transfers; i++) {
        atomic_fetch_add(&self->transfers_wanted, 1);
        self->kind->receive(self->ends.receiver, self->timed);
    }
}

/* The first transfer is not timed: it waits for the sender's thread to start, and touches the queue's memory. */
static void run_receiver(void *argument) {
    pipeline *self = argument;
    self->kind->receive(self->ends.receiver, self->warm_up);
    self->before = self->apart ? distance_measure() : 0;
    self->nanos = time_steps(self->duration, receive_transfers, self) / (double)self->timed.count;
    atomic_store(&self->transfers_wanted, STOP);
    self->after = self->apart ? distance_measure() : 0;
}

void probe_pipeline(const request *asked) {
    transfer timed = {.count = request_number(asked, "values", DEFAULT_VALUES, 1, MAX_VALUES),
                      .load = (size_t)request_number(asked, "load", 1, 1, MAX_LOAD),
                      .yield = request_flag(asked, "yield")};
    const queue_kind *kind = request_kind(asked, timed.load > 1 ? BATCHES : 0);
    if (kind == NULL) {
        return;
    }
    queue_settings settings = request_settings(asked);
    live_queue queue = queue_create(kind, &settings);
    pipeline self = {.kind = queue.kind,
                     .ends = queue_open_apart(queue),
                     .warm_up = {timed.count < DEFAULT_VALUES ? timed.count : DEFAULT_VALUES, timed.load, timed.yield},
                     .timed = timed,
                     .apart = request_is_apart(asked),
                     .duration = request_duration(asked)};
    task tasks[] = {{run_sender, &self, request_cpu(asked, "sender")},
                    {run_receiver, &self, request_cpu(asked, "receiver")}};
    run_tasks(tasks, LENGTH(tasks));
    queue_destroy(queue);
    answer_round(self.nanos, self.before, self.after);
}
