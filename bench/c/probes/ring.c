/*
 * RING: the uSPSC paper's ring of threads, joined by unbounded queues. The first thread sends a round of messages and
 * then takes them all back; each of the others passes on a copy. Answers `nanos` a message, once round the ring.
 */
#include "harness/tasks.h"
#include "probes.h"
#include "queues/catalog.h"

/* 1 MiB of messages in flight, so that every thread of a long ring has work at once. */
#define MESSAGES 16384
#define MESSAGE_WORDS 8

/* No message has this address. */
#define STOP 0

typedef struct message {
    int64_t words[MESSAGE_WORDS];
} message;

typedef struct station {
    const queue_kind *kind;
    void *inbox;
    void *outbox;
    bool yield;
    int64_t duration;
    double nanos;
} station;

static void pass_on(const station *self, const message *outgoing) {
    await_push(self->kind->push, self->outbox, (intptr_t)outgoing, self->yield);
}

/* NULL for STOP. */
static message *receive_checked(const station *self, int64_t number) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the queues carry integers */
    message *incoming = (message *)(intptr_t)await_pop(self->kind->pop, self->inbox, self->yield);
    int64_t differences = 0;
    for (int i = 0; incoming != NULL && i < MESSAGE_WORDS; i++) {
        differences |= incoming->words[i] ^ number;
    }
    check_value(differences, 0);
    return incoming;
}

static void run_rounds(void *argument, int64_t rounds) {
    const station *self = argument;
    for (int64_t round = 0; round < rounds; round++) {
        for (int64_t number = 0; number < MESSAGES; number++) {
            message *outgoing = allocated(malloc(sizeof *outgoing));
            for (int i = 0; i < MESSAGE_WORDS; i++) {
                outgoing->words[i] = number;
            }
            pass_on(self, outgoing);
        }
        for (int64_t number = 0; number < MESSAGES; number++) {
            message *returned = receive_checked(self, number);
            check_value(returned == NULL, false);
            free(returned);
        }
    }
}

/* The first round is not timed: it waits for the other threads to start, and grows their heaps. */
static void run_first(void *argument) {
    station *self = argument;
    run_rounds(self, 1);
    self->nanos = time_steps(self->duration, run_rounds, self) / MESSAGES;
    pass_on(self, NULL);
    check_value(await_pop(self->kind->pop, self->inbox, self->yield), STOP);
}

static void run_relay(void *argument) {
    const station *self = argument;
    message *incoming;
    for (int64_t count = 0; (incoming = receive_checked(self, count % MESSAGES)) != NULL; count++) {
        message *copy = allocated(malloc(sizeof *copy));
        *copy = *incoming;
        free(incoming);
        pass_on(self, copy);
    }
    pass_on(self, NULL);
}

void probe_ring(const request *asked) {
    const queue_kind *kind = request_kind(asked, UNBOUNDED);
    if (kind == NULL) {
        return;
    }
    int32_t cpus[MAX_THREADS];
    size_t threads = request_threads(asked, cpus);
    queue_settings settings = request_settings(asked);
    live_queue queues[MAX_THREADS];
    station stations[MAX_THREADS] = {{.duration = request_duration(asked)}};
    task tasks[MAX_THREADS];
    for (size_t i = 0; i < threads; i++) {
        queues[i] = queue_create(kind, &settings);
        queue_ends ends = queue_open_apart(queues[i]);
        stations[i].kind = queues[i].kind;
        stations[i].yield = request_flag(asked, "yield");
        stations[i].outbox = ends.sender;
        stations[(i + 1) % threads].inbox = ends.receiver;
        tasks[i] = (task){i == 0 ? run_first : run_relay, &stations[i], cpus[i]};
    }
    run_tasks(tasks, threads);
    for (size_t i = 0; i < threads; i++) {
        queue_destroy(queues[i]);
    }
    answer_nanos(stations[0].nanos);
}
