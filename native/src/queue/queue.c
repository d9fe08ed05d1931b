/* A queue's life: creating it, asking about it, aborting and destroying it. */
#include "../jvm/for_java.h"
#include "options.h"

fl_status fl_queue_create(const fl_options *options, fl_queue **queue) {
    return fl_queue_create_at(options, 0, queue);
}

fl_status fl_queue_create_at(const fl_options *options, uint64_t first_count, fl_queue **queue) {
    if (queue != NULL) {
        *queue = NULL;
    }
    if (options == NULL || queue == NULL) {
        return FL_NULL_ARGUMENT;
    }
    const fl_operations *operations = NULL;
    fl_status status = fl_options_check(options, &operations);
    if (status == FL_OK) {
        status = fl_queue_make(options->fan_in ? &fl_fan_in_operations : operations, options, first_count, NULL, queue);
    }
    return status == FL_FULL ? FL_BAD_MAX_BYTES : status;
}

fl_status fl_queue_make(const fl_operations *operations, const fl_options *options, uint64_t first_count,
                        fl_queue *root, fl_queue **queue) {
    fl_status status = FL_OK;
    fl_budget budget = {.limit = options->max_bytes == 0 ? FL_NO_LIMIT : options->max_bytes};
    fl_queue *created = fl_allocate(root == NULL ? &budget : root->budget, operations->bytes, &status);
    if (created == NULL) {
        return status;
    }
    *created =
        (fl_queue){.operations = operations, .options = *options, .first_count = first_count, .own_budget = budget};
    created->root = root == NULL ? created : root;
    created->budget = &created->root->own_budget;
    status = operations->create(created);
    /* A linked queue needs room for one more node, or it could never hold a value. */
    if (status == FL_OK && root == NULL && fl_budget_held(created->budget) + FL_LEAST_BYTES > budget.limit) {
        status = FL_FULL;
    }
    if (status != FL_OK) {
        fl_queue_destroy(created);
        return status;
    }
    *queue = created;
    return FL_OK;
}

void fl_queue_destroy(fl_queue *queue) {
    if (queue != NULL) {
        queue->operations->destroy(queue);
        fl_free(queue->budget, queue, queue->operations->bytes);
    }
}

uint64_t fl_queue_size(fl_queue *queue) {
    return queue == NULL || fl_is_aborted(queue) ? 0 : queue->operations->size(queue);
}

uint64_t fl_queue_footprint(const fl_queue *queue) {
    return queue == NULL ? 0 : fl_budget_held(queue->budget);
}

void fl_queue_close(fl_queue *queue) {
    if (queue != NULL) {
        fl_event_count_shut(&queue->senders.events);
        fl_event_count_shut(&queue->receivers.events);
        fl_summon_senders(queue);
        fl_summon_receivers(queue);
        /* A sleeper that woke for the first may have gone back to sleep before what it reads had changed. */
        fl_event_count_wake(&queue->senders.events);
    }
}
