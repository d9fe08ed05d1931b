/* The list of array_list.h as it is, between a linked list and a ring. Its arrays are as long as uSPSC's buffers. */
#include "array_list.h"

static void *create(const queue_kind *kind UNUSED, const queue_settings *settings) {
    array_list *self = allocate_lines(sizeof *self);
    array_list_init(self, segment_size_like(FL_USPSC, settings));
    return self;
}

static void destroy(void *queue) {
    array_list_destroy(queue);
    free(queue);
}

DEFINE_KIND(hybrid, array_list_push, array_list_pop, .name = "HYBRID", .traits = UNBOUNDED, .create = create,
            .destroy = destroy);
