#include "lcrq_cas.h"

#include "../../../native/src/queue/options.h"

/* The library's lcrq.c defines this when compiled with cas_tickets.h. */
extern const fl_operations cas_lcrq_operations;

fl_status lcrq_cas_create(const fl_options *options, fl_queue **queue) {
    const fl_operations *with_fetch_and_add = NULL;
    fl_status status = fl_options_check(options, &with_fetch_and_add);
    return status == FL_OK ? fl_queue_make(&cas_lcrq_operations, options, 0, NULL, queue) : status;
}
