/*
 * Processes that keep opening, using and giving up every kind of role, and are killed at random moments. They write
 * what they did into a shared ledger, which must add up at the end.
 */
#include "numbered.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#define NAME "queue"
#define KILLS 900
#define SENDERS 3
#define STEADY_PLACES 2
#define MOST_LIVES (1 << 20)

/* Each time that a sender opens is a life, whose numbers begin at a multiple of this. */
#define APART 64

enum { FIRST_RECEIVER = SENDERS, REJOINER = FIRST_RECEIVER + STEADY_PLACES, OBSERVER, WORKERS };

static struct {
    _Atomic int64_t lives;
    _Atomic int64_t repeats[STEADY_PLACES];
    _Atomic int8_t committed[MOST_LIVES];
    _Atomic int8_t received[STEADY_PLACES][MOST_LIVES];
} * ledger;

static fl_message_queue *open_queue(void) {
    fl_message_options options;
    fl_message_queue *queue;
    fl_message_options_init(&options, 2048);
    options.senders = SENDERS + 1;
    options.receivers = STEADY_PLACES + 1;
    options.observable = 1;
    CHECK_EQUAL(fl_message_queue_open_or_create(NAME, &options, &queue), FL_OK);
    return queue;
}

static uint64_t below(uint64_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005ULL + 2ULL * (uint64_t)getpid() + 1;
    return (state >> 33) % bound;
}

static void send_one_life(fl_message_queue *queue) {
    fl_message_sender *sender;
    fl_status status = fl_message_sender_open(queue, FL_PARK, &sender);
    if (status == FL_ROLE_TAKEN) {
        return;
    }
    CHECK_EQUAL(status, FL_OK);
    int64_t life = atomic_fetch_add(&ledger->lives, 1);
    for (int sent = 0, count = life < MOST_LIVES ? (int)below(APART) : 0; sent < count;) {
        status = send_numbered(sender, life * APART + sent);
        CHECK(status == FL_OK || status == FL_PEER_DIED);
        if (status == FL_OK) {
            ledger->committed[life] = (int8_t)++sent;
        }
    }
    (below(2) == 0 ? fl_message_sender_close : fl_message_sender_leave)(sender);
}

static fl_status receive_one(fl_message_receiver *receiver, int place, int64_t timeout) {
    const void *payload;
    size_t length;
    fl_status status = fl_message_peek(receiver, timeout, &payload, &length);
    if (status == FL_OK) {
        int64_t number = number_of(payload, length);
        _Atomic int8_t *next = &ledger->received[place][number / APART];
        if (number % APART == *next - 1) {
            ledger->repeats[place]++;
        } else {
            CHECK_EQUAL(number % APART, (*next)++);
        }
        CHECK_EQUAL(fl_message_release(receiver), FL_OK);
    }
    return status;
}

static fl_message_receiver *receiver_at(fl_message_queue *queue, int place) {
    fl_message_receiver *receiver;
    CHECK_EQUAL(fl_message_receiver_open_at(queue, (uint32_t)place, FL_PARK, &receiver), FL_OK);
    return receiver;
}

static void receive_one_life(fl_message_queue *queue, int place) {
    fl_message_receiver *receiver = receiver_at(queue, place);
    for (uint64_t left = below(200); left > 0; left--) {
        CHECK_EQUAL(receive_one(receiver, place, FL_FOREVER), FL_OK);
    }
    fl_message_receiver_leave(receiver);
}

static void rejoin(fl_message_queue *queue) {
    fl_message_receiver *receiver = receiver_at(queue, STEADY_PLACES);
    const void *payload;
    size_t length;
    for (uint64_t left = below(20); left > 0; left--) {
        CHECK_EQUAL(fl_message_peek(receiver, FL_FOREVER, &payload, &length), FL_OK);
        CHECK(number_of(payload, length) >= 0 && fl_message_release(receiver) == FL_OK);
    }
    fl_message_receiver_close(receiver);
}

static void observe_one_life(fl_message_queue *queue) {
    fl_message_observer *observer;
    unsigned char copy[256];
    size_t length;
    CHECK_EQUAL(fl_message_observer_open(queue, FL_PARK, &observer), FL_OK);
    for (uint64_t left = below(200); left > 0; left--) {
        CHECK_EQUAL(fl_message_observe(observer, FL_FOREVER, copy, sizeof copy, &length), FL_OK);
        CHECK(number_of(copy, length) >= 0);
    }
    fl_message_observer_close(observer);
}

/* The parent's endpoints stay its own: the child lets go of them at once. */
static pid_t start(int worker, fl_message_queue *parents) {
    pid_t child = fork();
    CHECK(child >= 0);
    if (child > 0) {
        return child;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    fl_message_queue_destroy(parents);
    for (fl_message_queue *queue = open_queue();;) {
        if (worker < FIRST_RECEIVER) {
            send_one_life(queue);
        } else if (worker < REJOINER) {
            receive_one_life(queue, worker - FIRST_RECEIVER);
        } else if (worker == REJOINER) {
            rejoin(queue);
        } else {
            observe_one_life(queue);
        }
    }
}

/* One that has failed a check has exited by itself. */
static void slay(pid_t child) {
    int result = 0;
    CHECK(kill(child, SIGKILL) == 0 && waitpid(child, &result, 0) == child);
    CHECK(WIFSIGNALED(result) && WTERMSIG(result) == SIGKILL);
}

/* The observer has been there from the start, so the counts of all those senders must have been carried on exactly. */
static void check_the_ledger(fl_message_queue *queue, fl_message_observer *observer, const int *kills) {
    int64_t total = 0;
    for (int place = 0; place < STEADY_PLACES; place++) {
        fl_message_receiver *receiver = receiver_at(queue, place);
        fl_status status;
        while ((status = receive_one(receiver, place, 0)) == FL_OK) {
        }
        CHECK_EQUAL(status, FL_END);
        CHECK(ledger->repeats[place] <= kills[FIRST_RECEIVER + place]);
    }
    for (int64_t life = 0; life < MOST_LIVES && life < ledger->lives; life++) {
        int unrecorded = ledger->received[0][life] - ledger->committed[life];
        CHECK(unrecorded == 0 || unrecorded == 1);
        CHECK_EQUAL(ledger->received[0][life], ledger->received[1][life]);
        total += ledger->received[0][life];
    }
    CHECK(total > KILLS);
    unsigned char copy[256];
    for (size_t length; fl_message_observe(observer, 0, copy, sizeof copy, &length) == FL_OK;) {
        total--;
    }
    CHECK_EQUAL(fl_message_observer_lost(observer), total);
}

static void racing_processes_get_one_queue(void) {
    pid_t children[SENDERS + 1];
    for (size_t i = 0; i < COUNT_OF(children); i++) {
        if ((children[i] = fork()) == 0) {
            fl_message_sender *sender;
            CHECK_EQUAL(fl_message_sender_open(open_queue(), FL_PARK, &sender), FL_OK);
            _exit(-send_numbered(sender, 0));
        }
    }
    for (size_t i = 0; i < COUNT_OF(children); i++) {
        int result;
        CHECK(waitpid(children[i], &result, 0) == children[i] && result == 0);
    }
    fl_message_queue *queue = open_queue();
    CHECK_EQUAL(fl_message_queue_backlog(queue, 0), 16 * COUNT_OF(children));
    fl_message_queue_destroy(queue);
    CHECK_EQUAL(unlink(NAME), 0);
}

int main(void) {
    char folder[] = "kills-XXXXXX";
    CHECK(mkdtemp(folder) != NULL && chdir(folder) == 0);
    for (int i = 0; i < 30; i++) {
        racing_processes_get_one_queue();
    }
    ledger = mmap(NULL, sizeof *ledger, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(ledger != MAP_FAILED);
    fl_message_queue *queue = open_queue();
    fl_message_sender *senders[SENDERS + 1];
    fl_message_observer *observer;
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &senders[0]), FL_OK);
    CHECK_EQUAL(fl_message_observer_open(queue, FL_PARK, &observer), FL_OK);
    pid_t children[WORKERS];
    int kills[WORKERS];
    for (int worker = 0; worker < WORKERS; worker++) {
        children[worker] = start(worker, queue);
        kills[worker] = 1;
    }
    for (int i = 0; i < KILLS; i++) {
        int victim = (int)below(WORKERS);
        usleep((useconds_t)below(4000));
        slay(children[victim]);
        kills[victim]++;
        children[victim] = start(victim, queue);
    }
    for (int worker = 0; worker < WORKERS; worker++) {
        slay(children[worker]);
    }
    /* The stream can end only when the dead senders have had successors. */
    for (int i = 1; i <= SENDERS; i++) {
        CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &senders[i]), FL_OK);
    }
    for (int i = 0; i <= SENDERS; i++) {
        fl_message_sender_close(senders[i]);
    }
    check_the_ledger(queue, observer, kills);
    fl_message_queue_destroy(queue);
    CHECK(unlink(NAME) == 0 && chdir("..") == 0 && rmdir(folder) == 0);
    return 0;
}
