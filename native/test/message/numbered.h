/* Messages that show their number, and whether they are whole. Numbered.java makes the same. */
#ifndef NUMBERED_H
#define NUMBERED_H

#include "../check.h"
#include "fenceline.h"

#include <string.h>
#include <unistd.h>

static inline size_t numbered_length(int64_t number) {
    return sizeof number + (size_t)(number * 37 % 201);
}

static inline fl_status send_numbered(fl_message_sender *sender, int64_t number) {
    void *payload;
    size_t length = numbered_length(number);
    fl_status status = fl_message_claim(sender, length, FL_FOREVER, &payload);
    if (status != FL_OK) {
        return status;
    }
    memset(payload, (int)(number & 0xFF), length);
    if (number % 500 == 499) {
        /* Lets the receiver catch up, or a kill land, while the message is half written. */
        usleep(100);
    }
    memcpy(payload, &number, sizeof number);
    return fl_message_commit(sender, length);
}

static inline int64_t number_of(const unsigned char *payload, size_t length) {
    int64_t number;
    CHECK(length >= sizeof number);
    memcpy(&number, payload, sizeof number);
    CHECK_EQUAL(length, numbered_length(number));
    for (size_t i = sizeof number; i < length; i++) {
        CHECK_EQUAL(payload[i], number & 0xFF);
    }
    return number;
}

#endif
