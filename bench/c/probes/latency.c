/*
 * LATENCY: one way, at a steady rate. Answers percentiles in nanoseconds.
 *
 *     wait      SPIN, YIELD or PARK (SPIN)
 *     interval  nanoseconds between sends (10000)
 *
 * A value is the time at which it was meant to be sent, and none is skipped. So a stall counts against every value that
 * it held up, and a rate that the queue cannot keep makes the run longer than `millis`.
 */
#include "harness/samples.h"
#include "harness/tasks.h"
#include "probes.h"
#include "queues/catalog.h"
#include "waits.h"

#define DEFAULT_INTERVAL 10000

/* A minute: anything longer is a mistake. */
#define MAX_INTERVAL 60000000000

typedef struct schedule {
    queue_ends ends;
    int64_t interval;
    int64_t sends;
    bool yield;
    samples *timings;
    atomic_bool receiver_ready;
    int64_t start; /* the sender writes it before the first value, which publishes it */
} schedule;

static void run_sender(void *argument) {
    schedule *self = argument;
    while (!atomic_load(&self->receiver_ready)) {
        retry(self->yield);
    }
    self->start = now_nanos();
    for (int64_t i = 1; i <= self->sends; i++) {
        int64_t intended = self->start + i * self->interval;
        /* No pause here, since its length would be added to the latency. */
        while (now_nanos() < intended) {
            if (self->yield) {
                sched_yield();
            }
        }
        require(fl_put(self->ends.sender, intended, FL_FOREVER), "put");
    }
}

static void run_receiver(void *argument) {
    schedule *self = argument;
    atomic_store(&self->receiver_ready, true);
    for (int64_t i = 1; i <= self->sends; i++) {
        int64_t intended;
        require(fl_take(self->ends.receiver, &intended, FL_FOREVER), "take");
        samples_add(self->timings, now_nanos() - intended);
        check_value(intended, self->start + i * self->interval);
    }
}

void probe_latency(const request *asked) {
    const queue_kind *kind = request_kind(asked, LIBRARY);
    if (kind == NULL) {
        return;
    }
    int wait = request_wait(asked, "SPIN");
    if (wait == POLL) {
        fail("POLL", "not a wait that this probe takes");
    }
    queue_settings settings = request_settings(asked);
    settings.wait = (fl_wait)wait;
    int64_t interval = request_number(asked, "interval", DEFAULT_INTERVAL, 1, MAX_INTERVAL);
    int64_t duration = request_duration(asked);
    int64_t sends = duration < interval ? 1 : duration / interval;
    live_queue queue = queue_create(kind, &settings);
    schedule self = {.ends = queue_open_apart(queue),
                     .interval = interval,
                     .sends = sends,
                     .yield = request_flag(asked, "yield"),
                     .timings = samples_create(1, sends)};
    task tasks[] = {{run_sender, &self, request_cpu(asked, "sender")},
                    {run_receiver, &self, request_cpu(asked, "receiver")}};
    run_tasks(tasks, LENGTH(tasks));
    queue_destroy(queue);
    answer_percentiles(&self.timings, 1);
}
