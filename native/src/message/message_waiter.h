/* How an end of a message queue waits for another process, which may have died or may have no futex. */
#ifndef FL_MESSAGE_WAITER_H
#define FL_MESSAGE_WAITER_H

#include "message_queue.h"

/* One try: a result that is not negative, FL_FULL for "not yet", or another status. */
typedef int64_t fl_message_attempt(fl_message_end *end, uint32_t argument);

/* Repeats an attempt that has just given FL_FULL. Besides its results, gives FL_TIMED_OUT, FL_CLOSED or FL_PEER_DIED.
 */
int64_t fl_message_await(fl_message_end *end, fl_message_attempt *attempt, uint32_t argument, int64_t timeout);

#endif
