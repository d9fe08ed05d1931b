/* Fenceline's own queues, under the names of QueueKind.java, and LCRQ_CAS. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include "kind.h"

/* NULL if the name is not one of them. */
const queue_kind *find_library_kind(const char *name);

#endif
