/* Usage: explore_test [DEVIATIONS [WORD]]. Explores the scenarios, or those with the word in their names. */
#include "fixture.h"
#include "../history.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Seconds of work. Each one more makes it some thirty times as much. */
#define USUAL_DEVIATIONS 2

#define MAX_VALUES 32
#define MAX_EVENTS 128
#define MAX_BATCH 4

fl_queue *queue;

static const scenario *current;

static struct {
    fl_sender *senders[MAX_THREADS];
    fl_receiver *receivers[MAX_THREADS];
    _Atomic int64_t *payloads; /* relaxed, so that only the queue orders them */
    int64_t values;
    uint32_t ticks;
    size_t events;
} run;

static event history[MAX_EVENTS];

void open_sender_for(int thread) {
    EXPECT(fl_sender_open(queue, &run.senders[thread]) == FL_OK);
}

void open_receiver_for(int thread) {
    EXPECT(fl_receiver_open(queue, &run.receivers[thread]) == FL_OK);
}

fl_sender *own_sender(void) {
    return run.senders[current_thread()];
}

fl_receiver *own_receiver(void) {
    return run.receivers[current_thread()];
}

int64_t next_value(void) {
    EXPECT(run.values < MAX_VALUES);
    int64_t value = run.values++;
    atomic_store_explicit(&run.payloads[value], value, memory_order_relaxed);
    return value;
}

void check_payload(int64_t value) {
    EXPECT(value >= 0 && value < run.values);
    if (atomic_load_explicit(&run.payloads[value], memory_order_relaxed) != value) {
        fail("a value arrived before its payload");
    }
}

static void record(event_kind kind, int64_t value, uint32_t start) {
    EXPECT(run.events < MAX_EVENTS);
    history[run.events++] = (event){kind, (uint32_t)value, start, ++run.ticks};
}

size_t send(size_t count) {
    int64_t values[MAX_BATCH] = {0};
    for (size_t i = 0; i < count; i++) {
        values[i] = next_value();
    }
    uint32_t start = ++run.ticks;
    ptrdiff_t sent =
        count == 1 ? fl_push(own_sender(), values[0]) == FL_OK : fl_push_batch(own_sender(), values, count);
    EXPECT(sent >= 0);
    for (ptrdiff_t i = 0; i < sent; i++) {
        record(SENT, values[i], start);
    }
    return (size_t)sent;
}

size_t receive(size_t count) {
    int64_t values[MAX_BATCH] = {0};
    uint32_t start = ++run.ticks;
    ptrdiff_t received =
        count == 1 ? (values[0] = fl_pop(own_receiver())) != FL_EMPTY : fl_pop_batch(own_receiver(), values, count);
    EXPECT(received >= 0);
    if (received == 0 && stale_loads_so_far() == 0) {
        record(FOUND_EMPTY, 0, start);
    }
    for (ptrdiff_t i = 0; i < received; i++) {
        record(RECEIVED, values[i], start);
    }
    for (ptrdiff_t i = 0; i < received; i++) {
        check_payload(values[i]);
    }
    return (size_t)received;
}

void drain_and_check(int thread) {
    static const char *const faults[] = {[INVENTED] = "a value was invented",
                                         [DOUBLED] = "a value came twice",
                                         [LOST] = "a value was lost",
                                         [OUT_OF_ORDER] = "values came out of order",
                                         [FALSELY_EMPTY] = "a queue with a value seemed empty"};
    run.receivers[0] = run.receivers[thread];
    while (receive(1) == 1) {
    }
    verdict result = check_history(history, run.events);
    if (result != LINEARIZABLE) {
        fail(faults[result]);
    }
    EXPECT(fl_queue_size(queue) == 0);
}

void race(void (*first)(void), void (*second)(void), void (*third)(void), int receiving) {
    for (int thread = 1; thread <= (third == NULL ? 2 : 3); thread++) {
        open_sender_for(thread);
        if (receiving == 0 || receiving == thread) {
            open_receiver_for(thread);
        }
    }
    run_threads(first, second, third);
    drain_and_check(receiving == 0 ? 1 : receiving);
}

static void run_once(void) {
    memset(&run, 0, sizeof run);
    run.payloads = model_allocate(MAX_VALUES * sizeof *run.payloads);
    EXPECT(fl_queue_create(&current->options, &queue) == FL_OK);
    current->run();
    fl_queue_destroy(queue);
    model_free((void *)run.payloads);
}

int main(int count, char **arguments) {
    const scenario *const lists[] = {stream_scenarios, waiting_scenarios, lcrq_scenarios, phase_scenarios,
                                     message_scenarios};
    char *rest = "";
    unsigned long deviations = count > 1 ? strtoul(arguments[1], &rest, 10) : USUAL_DEVIATIONS;
    bool any = false;
    for (size_t i = 0; *rest == '\0' && deviations < 100 && i < sizeof lists / sizeof lists[0]; i++) {
        for (current = lists[i]; current->name != NULL; current++) {
            if (count < 3 || strstr(current->name, arguments[2]) != NULL) {
                uint64_t runs = explore(current->name, run_once, (unsigned)deviations);
                printf("%-48s %lu deviations, %" PRIu64 " runs\n", current->name, deviations, runs);
                (void)fflush(stdout);
                any = true;
            }
        }
    }
    if (!any) {
        printf("Usage: %s [DEVIATIONS [WORD_OF_A_SCENARIO]]\n", arguments[0]);
    }
    return any ? 0 : 2;
}
