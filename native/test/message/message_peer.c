/* One end of a message queue, for the Java tests. It links libfenceline alone, and does what Peer.java does. */
#include "numbered.h"

#include <unistd.h>

static void say(const char *line) {
    CHECK(puts(line) >= 0 && fflush(stdout) == 0);
}

static void send_some(fl_message_queue *queue, int64_t first, int64_t end, int stalls) {
    fl_message_sender *sender;
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &sender), FL_OK);
    say("ready");
    fl_status status = FL_OK;
    for (int64_t number = first; number < end && status == FL_OK; number++) {
        status = send_numbered(sender, number);
    }
    void *payload;
    if (stalls && fl_message_claim(sender, 16, FL_FOREVER, &payload) == FL_OK) {
        memset(payload, 0xEE, 8);
        say("stalled");
        pause();
    }
    say(status == FL_OK ? "end" : status == FL_PEER_DIED ? "died" : fl_status_message(status));
    fl_message_sender_close(sender);
}

static void receive_all(fl_message_queue *queue) {
    fl_message_receiver *receiver;
    CHECK_EQUAL(fl_message_receiver_open(queue, FL_PARK, &receiver), FL_OK);
    say("ready");
    const void *payload;
    fl_status status;
    for (size_t length; (status = fl_message_peek(receiver, FL_FOREVER, &payload, &length)) == FL_OK;) {
        CHECK(printf("%lld\n", (long long)number_of(payload, length)) > 0 && fflush(stdout) == 0);
        fl_message_release(receiver);
    }
    say(status == FL_END ? "end" : status == FL_PEER_DIED ? "died" : fl_status_message(status));
    fl_message_receiver_close(receiver);
}

static void observe_all(fl_message_queue *queue) {
    fl_message_observer *observer;
    CHECK_EQUAL(fl_message_observer_open(queue, FL_PARK, &observer), FL_OK);
    say("ready");
    unsigned char copy[256];
    uint64_t seen = 0;
    fl_status status;
    for (size_t length; (status = fl_message_observe(observer, FL_FOREVER, copy, sizeof copy, &length)) == FL_OK;) {
        seen += number_of(copy, length) >= 0;
    }
    seen += fl_message_observer_lost(observer);
    CHECK(printf("seen or lost: %llu\n", (unsigned long long)seen) > 0);
    say(status == FL_END ? "end" : fl_status_message(status));
}

static fl_message_queue *race(const char *path) {
    fl_message_options options = {.capacity = 4096, .senders = 5, .receivers = 4, .observable = 1};
    fl_message_queue *queue;
    fl_message_sender *sender;
    CHECK_EQUAL(fl_message_queue_open_or_create(path, &options, &queue), FL_OK);
    CHECK(fl_message_sender_open(queue, FL_PARK, &sender) == FL_OK && send_numbered(sender, 0) == FL_OK);
    fl_message_sender_leave(sender);
    return queue;
}

int main(int count, char **arguments) {
    CHECK(count >= 3);
    fl_message_queue *queue;
    const char *task = arguments[2];
    if (strcmp(task, "create") == 0) {
        CHECK_EQUAL(fl_message_queue_create(arguments[1], 4096, 0, &queue), FL_OK);
    } else if (strcmp(task, "race") == 0) {
        queue = race(arguments[1]);
    } else {
        CHECK_EQUAL(fl_message_queue_open(arguments[1], &queue), FL_OK);
    }
    if (strcmp(task, "receive") == 0) {
        receive_all(queue);
    } else if (strcmp(task, "observe") == 0) {
        observe_all(queue);
    } else if (count == 5) {
        send_some(queue, strtoll(arguments[3], NULL, 10), strtoll(arguments[4], NULL, 10), strcmp(task, "stall") == 0);
    }
    fl_message_queue_destroy(queue);
    return 0;
}
