/* Taking a role of a message queue, and giving it up. The caller has fl_fork_lock. */
#ifndef FL_MESSAGE_ROLES_H
#define FL_MESSAGE_ROLES_H

#include "message_queue.h"

typedef enum fl_parting {
    FL_CLOSING,
    FL_LEAVING,   /* the role is kept for a successor, and nobody is told of a death */
    FL_ABANDONING /* as if the holder had died */
} fl_parting;

/* Takes the best free lane, or the first free one of so many roles. */
fl_status fl_message_take_lane(fl_message_end *end);
fl_status fl_message_take_role(fl_message_end *end, uint32_t first, uint32_t count);

void fl_message_give_up_role(fl_message_end *end, fl_parting parting);

/* Closes the descriptor of an endpoint whose role is held. */
void fl_message_end_let_go(fl_message_end *end);

/* After a fork: takes the endpoint for this process, unless another that shares it has. This one takes the lock. */
void fl_message_end_contest(fl_message_end *end);

/* FL_OK if this process may go on using the endpoint. */
static inline fl_status fl_message_end_standing(fl_message_end *end) {
    if (FL_UNLIKELY(end->forks != fl_forks())) {
        fl_message_end_contest(end);
    }
    return end->refusal;
}

#endif
