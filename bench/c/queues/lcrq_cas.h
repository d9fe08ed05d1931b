/*
 * LCRQ with a CAS loop for each ticket, to show what failed CASes cost. It is an fl_queue like any other, so a call
 * reaches it through the very same fl_push and fl_pop as it reaches LCRQ.
 */
#ifndef LCRQ_CAS_H
#define LCRQ_CAS_H

#include "fenceline.h"

/* As fl_queue_create, for the options of an FL_LCRQ. */
fl_status lcrq_cas_create(const fl_options *options, fl_queue **queue);

#endif
