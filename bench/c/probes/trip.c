/*
 * TRIP: the sender sends a number and waits for the receiver to send it back. Answers `nanos` a round trip.
 *
 *     wait  POLL for fl_push and fl_pop; SPIN, YIELD or PARK for fl_put and fl_take (POLL)
 *
 * There is a queue each way. The yardsticks, which always poll, have only a word each way: in one cache line for
 * ONE_LINE, and in a line each for TWO_LINES.
 */
#include "harness/distance.h"
#include "harness/tasks.h"
#include "probes.h"
#include "queues/catalog.h"
#include "waits.h"

/* Untimed, and few, because on a shared CPU a trip can take two time slices. */
#define WARM_UP_TRIPS 8

#define STOP (-1)

enum { ONE_LINE, TWO_LINES };
const char *const line_names[] = {[ONE_LINE] = "ONE_LINE", [TWO_LINES] = "TWO_LINES", NULL};

typedef struct player {
    alignas(LINE) enum { WORDS, POLLING, BLOCKING } medium;
    const queue_kind *kind;
    void *outbox;
    void *inbox;
    bool yield;
    int64_t last_received; /* trips are numbered from 1 */
    int64_t duration;
    bool apart;
    double nanos;
    double before;
    double after;
} player;

/* A word's release pairs with the acquire in receive_number, as a queue's would. */
static void send_number(const player *self, int64_t number) {
    if (self->medium == WORDS) {
        atomic_store_explicit((_Atomic int64_t *)self->outbox, number, memory_order_release);
    } else if (self->medium == POLLING) {
        await_push(self->kind->push, self->outbox, number, self->yield);
    } else {
        require(fl_put(self->outbox, number, FL_FOREVER), "put");
    }
}

static int64_t receive_number(const player *self) {
    int64_t number;
    if (self->medium == WORDS) {
        _Atomic int64_t *word = self->inbox;
        while ((number = atomic_load_explicit(word, memory_order_acquire)) == self->last_received) {
            retry(self->yield);
        }
    } else if (self->medium == POLLING) {
        number = await_pop(self->kind->pop, self->inbox, self->yield);
    } else {
        require(fl_take(self->inbox, &number, FL_FOREVER), "take");
    }
    return number;
}

static void make_trips(void *argument, int64_t trips) {
    player *self = argument;
    for (int64_t i = 0; i < trips; i++) {
        send_number(self, self->last_received + 1);
        int64_t number = receive_number(self);
        check_value(number, ++self->last_received);
    }
}

static void run_sender(void *argument) {
    player *self = argument;
    self->before = self->apart ? distance_measure() : 0;
    make_trips(self, WARM_UP_TRIPS);
    self->nanos = time_steps(self->duration, make_trips, self);
    send_number(self, STOP);
    self->after = self->apart ? distance_measure() : 0;
}

static void run_echo(void *argument) {
    player *self = argument;
    if (self->apart) {
        distance_echo();
    }
    for (int64_t number; (number = receive_number(self)) != STOP;) {
        check_value(number, ++self->last_received);
        send_number(self, number);
    }
    if (self->apart) {
        distance_echo();
    }
}

/* The sender comes with its medium and kind, which the echo copies. */
static void play(const request *asked, player *sender, queue_ends there, queue_ends back) {
    sender->yield = request_flag(asked, "yield");
    sender->apart = request_is_apart(asked);
    sender->duration = request_duration(asked);
    player echo = *sender;
    sender->outbox = there.sender;
    echo.inbox = there.receiver;
    echo.outbox = back.sender;
    sender->inbox = back.receiver;
    task tasks[] = {{run_sender, sender, request_cpu(asked, "sender")},
                    {run_echo, &echo, request_cpu(asked, "receiver")}};
    run_tasks(tasks, LENGTH(tasks));
    answer_round(sender->nanos, sender->before, sender->after);
}

static void play_over_words(const request *asked, size_t bytes_apart) {
    char *there = allocate_lines(bytes_apart + sizeof(int64_t));
    char *back = there + bytes_apart;
    play(asked, &(player){.medium = WORDS}, (queue_ends){there, there}, (queue_ends){back, back});
    free(there);
}

static void play_over_queues(const request *asked) {
    const queue_kind *kind = request_kind(asked, LIBRARY);
    if (kind == NULL) {
        return;
    }
    int wait = request_wait(asked, "POLL");
    queue_settings settings = request_settings(asked);
    settings.wait = wait == POLL ? settings.wait : (fl_wait)wait;
    live_queue there = queue_create(kind, &settings);
    live_queue back = queue_create(kind, &settings);
    player sender = {.medium = wait == POLL ? POLLING : BLOCKING, .kind = there.kind};
    play(asked, &sender, queue_open_apart(there), queue_open_apart(back));
    queue_destroy(there);
    queue_destroy(back);
}

void probe_trip(const request *asked) {
    int lines = index_of(request_text(asked, "queue", NULL), line_names);
    if (lines < 0) {
        play_over_queues(asked);
    } else {
        play_over_words(asked, lines == ONE_LINE ? sizeof(int64_t) : LINE);
    }
}
