/* A process's handle on a message queue, and its two ends. */
#ifndef FL_MESSAGE_QUEUE_H
#define FL_MESSAGE_QUEUE_H

#include "../base/forks.h"
#include "message_ring.h"

#include <sys/types.h>

#define FL_NO_FILE (-1)
#define FL_NOTHING (-1)

typedef struct fl_message_end {
    fl_message_cursor cursor;
    fl_message_queue *queue;
    fl_role role;
    fl_wait wait;
    int file;           /* what holds its locks, while its role is held */
    int64_t in_hand;    /* the length of the claim or of the peeked message, or FL_NOTHING */
    int64_t last_alive; /* when the other end was last found not to be dead */
    int64_t idle_since; /* when the present run of waits that time out began */
    int64_t timed_out_at;
    int64_t nameless_since; /* when the file was first found to have no name, or 0 */
    uint32_t forks;         /* how many there had been when this process last made sure that the end is its own */
    fl_status refusal;      /* what every call gives from now on, or FL_OK */
} fl_message_end;

struct fl_message_sender {
    fl_message_end end;
};

struct fl_message_receiver {
    fl_message_end end;
};

struct fl_message_queue {
    fl_message_sender sender;
    fl_message_receiver receiver;
    fl_message_header *header;
    uint64_t size;
    int file; /* or FL_NO_FILE */
    pid_t opener;
    atomic_bool closed;
    /* Under fl_fork_lock: what this handle last wrote for each role; FL_VACANT if it never held it. */
    uint32_t states[2];
};

bool fl_message_role_died(fl_message_queue *queue, fl_role role);

/* After a fork: takes the end for this process, unless another that shares it has. */
void fl_message_end_contest(fl_message_end *end);

/* FL_OK if this process may go on using the end. */
static inline fl_status fl_message_end_standing(fl_message_end *end) {
    if (FL_UNLIKELY(end->forks != fl_forks())) {
        fl_message_end_contest(end);
    }
    return end->refusal;
}

/* Closes the descriptor of an end whose role is held. */
void fl_message_end_let_go(fl_message_end *end);

/* Whether nobody has ever taken the role, and nobody can come to because the file has no name. */
bool fl_message_is_out_of_reach(fl_message_queue *queue, fl_role role);

/* Wakes a role's holder if it sleeps. Its own fence makes it safe after any change that the holder waits for. */
void fl_message_wake(fl_message_header *header, fl_role role);

#endif
