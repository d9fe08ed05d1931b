#ifndef FL_OPTIONS_H
#define FL_OPTIONS_H

#include "queue.h"

/* Checks every option and, if all are in range, finds the operations of the algorithm (in a fan-in, its lanes'). */
fl_status fl_options_check(const fl_options *options, const fl_operations **operations);

#endif
