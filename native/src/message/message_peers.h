/* What an endpoint can find out about the other side of a message queue, and how it wakes that side. */
#ifndef FL_MESSAGE_PEERS_H
#define FL_MESSAGE_PEERS_H

#include "message_queue.h"

typedef enum fl_prospect {
    FL_SOMEONE_LIVES,
    FL_NOBODY_HAS_COME, /* it waits for a role that is vacant */
    FL_SOMEONE_DIED
} fl_prospect;

/* A reader asks of all the senders, and a sender of the receivers that hold it back. It makes system calls. */
fl_prospect fl_message_prospect(const fl_message_end *end);

/* Whether all that it may be waiting for are there, and wake futexes. */
bool fl_message_will_be_woken(const fl_message_end *end);

/* Wakes those who sleep on a word. Its own fence makes it safe after any change that they wait for. */
void fl_message_wake(const fl_message_layout *layout, uint32_t sleep_at);
void fl_message_wake_senders(const fl_message_layout *layout);

#endif
