/* The other half of TalkToC.java: answers each message with the same in capitals, until the stream ends. */
#include <ctype.h>
#include <fenceline.h>
#include <stdio.h>

static fl_status answer(fl_message_receiver *in, fl_message_sender *out) {
    const void *request;
    size_t length;
    fl_status status = fl_message_peek(in, FL_FOREVER, &request, &length);
    if (status != FL_OK) {
        return status;
    }
    void *reply;
    status = fl_message_claim(out, length, FL_FOREVER, &reply);
    if (status != FL_OK) {
        return status;
    }
    for (size_t i = 0; i < length; i++) {
        ((unsigned char *)reply)[i] = (unsigned char)toupper(((const unsigned char *)request)[i]);
    }
    fl_message_release(in);
    return fl_message_commit(out, length);
}

int main(int argc, char **argv) {
    fl_message_queue *requests;
    fl_message_queue *replies;
    fl_message_receiver *in;
    fl_message_sender *out;
    if (argc != 3 || fl_message_queue_open(argv[1], &requests) != FL_OK ||
        fl_message_queue_open(argv[2], &replies) != FL_OK || fl_message_sender_open(replies, FL_PARK, &out) != FL_OK ||
        fl_message_receiver_open(requests, FL_PARK, &in) != FL_OK) {
        (void)fputs("Usage: shout REQUESTS REPLIES, two message files whose roles are free\n", stderr);
        return 2;
    }
    fl_status status;
    do {
        status = answer(in, out);
    } while (status == FL_OK);
    fl_message_sender_close(out);
    fl_message_queue_destroy(replies);
    fl_message_queue_destroy(requests);
    return status == FL_END ? 0 : 1;
}
