/* A process's handle on a message queue, and its endpoints. */
#ifndef FL_MESSAGE_QUEUE_H
#define FL_MESSAGE_QUEUE_H

#include "../base/forks.h"
#include "message_ring.h"

#include <sys/types.h>

#define FL_NO_FILE (-1)
#define FL_NOTHING (-1)

typedef enum fl_end_kind { FL_SENDS, FL_RECEIVES, FL_OBSERVES } fl_end_kind;

/* It lasts as long as its queue, so a call on a closed one is refused. A later open of its kind uses it again. */
typedef struct fl_message_end {
    fl_message_cursor cursor;
    fl_message_queue *queue;
    int64_t in_hand;   /* the length of the claim or of the peeked message, or FL_NOTHING */
    uint32_t forks;    /* how many there had been when this process last made sure that the endpoint is its own */
    fl_status refusal; /* what every call gives from now on, or FL_OK */
    fl_end_kind kind;
    uint32_t role;
    fl_wait wait;
    int file;           /* what holds its locks, while its role is held */
    int64_t last_alive; /* when the other side was last found not to be gone */
    int64_t idle_since; /* when the present run of waits that time out began */
    int64_t timed_out_at;
    int64_t nameless_since; /* when the file was first found to have no name, or 0 */
    void *into;             /* where an observer's present call copies to, and the room there */
    size_t room;
    fl_checkpoint *seen;
    /* Under fl_fork_lock. */
    bool is_open;
    bool holds_role; /* an open one may have lost its role to another process after a fork */
    struct fl_message_end *next;
} fl_message_end;

struct fl_message_sender {
    fl_message_end end;
};

struct fl_message_receiver {
    fl_message_end end;
};

struct fl_message_observer {
    fl_message_end end;
};

struct fl_message_queue {
    fl_message_layout layout;
    int file; /* or FL_NO_FILE */
    pid_t opener;
    atomic_bool closed;
    /* Under fl_fork_lock. */
    fl_message_end *ends;
    bool receiver_is_over; /* in version 1, a handle's receiver can be closed only once */
    uint32_t held[];       /* the state that this handle wrote for each role that it holds, else 0 */
};

/* Holders test each other through this byte of the file, which belongs to one generation of one role. */
static inline int64_t fl_life_byte(const fl_message_layout *layout, uint32_t role, uint32_t state) {
    return (int64_t)(layout->lanes + layout->places) * (1 + (int64_t)(state / FL_ONE_GENERATION)) + role;
}

/* Whether no process can open the file any more. */
bool fl_message_has_no_name(const fl_message_queue *queue);

#endif
