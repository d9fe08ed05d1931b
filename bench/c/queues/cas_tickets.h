/*
 * Forced into a second compilation of the library's crq.c and lcrq.c, whose only fetch-and-adds take tickets. All that
 * the two files export is renamed, so both copies fit in one program; a name missing here fails the link.
 */
#ifndef CAS_TICKETS_H
#define CAS_TICKETS_H

#include "harness/cas_add.h"

#undef atomic_fetch_add
#define atomic_fetch_add(counter, amount) cas_add(counter, amount, &(uint64_t){0})

#define fl_lcrq_operations cas_lcrq_operations
#define fl_crq_reset cas_crq_reset
#define fl_crq_enqueue cas_crq_enqueue
#define fl_crq_dequeue cas_crq_dequeue
#define fl_crq_close cas_crq_close
#define fl_crq_is_blocked cas_crq_is_blocked
#define fl_crq_is_crowded cas_crq_is_crowded
#define fl_crq_is_empty cas_crq_is_empty

#endif
