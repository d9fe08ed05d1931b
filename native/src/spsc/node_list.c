#include "node_list.h"

fl_status fl_node_list_init(fl_node_list *list, fl_budget *budget, size_t cache_size) {
    fl_status status = fl_cache_init(&list->cache, budget, cache_size, sizeof(fl_node));
    if (status == FL_OK) {
        list->head = list->tail = fl_allocate(budget, sizeof(fl_node), &status);
    }
    return status;
}

void fl_node_list_destroy(fl_node_list *list, fl_budget *budget) {
    fl_node_free_all(list->head, budget);
    fl_free(budget, list->spare, sizeof(fl_node));
    fl_cache_destroy(&list->cache, budget);
}
