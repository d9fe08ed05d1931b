/* A mesh is one unbounded fan-in for each member, with every end opened at the start so that no inbox ends early. */
#include "fenceline.h"

#include <stdlib.h>

typedef struct member {
    fl_queue *queue;
    fl_receiver *inbox;
    fl_sender *from[FL_MAX_MESH_SIZE];
} member;

struct fl_mesh {
    size_t size;
    member members[];
};

static fl_status connect_member(member *to, size_t size, const fl_options *options) {
    fl_status status = fl_queue_create(options, &to->queue);
    if (status == FL_OK) {
        status = fl_receiver_open(to->queue, &to->inbox);
    }
    for (size_t from = 0; status == FL_OK && from < size; from++) {
        status = fl_sender_open(to->queue, &to->from[from]);
    }
    return status == FL_FULL ? FL_BAD_MAX_BYTES : status;
}

fl_status fl_mesh_create(size_t size, const fl_options *inboxes, fl_mesh **mesh) {
    if (mesh == NULL) {
        return FL_NULL_ARGUMENT;
    }
    *mesh = NULL;
    fl_options defaults;
    fl_options_init_fan_in(&defaults, FL_USPSC);
    const fl_options *options = inboxes == NULL ? &defaults : inboxes;
    if (options->algorithm != FL_USPSC || options->fan_in != 1) {
        return FL_BAD_ALGORITHM;
    }
    if (size < 1 || size > FL_MAX_MESH_SIZE) {
        return FL_BAD_MESH_SIZE;
    }
    fl_mesh *created = calloc(1, sizeof(fl_mesh) + size * sizeof(member));
    if (created == NULL) {
        return FL_NO_MEMORY;
    }
    created->size = size;
    for (size_t to = 0; to < size; to++) {
        fl_status status = connect_member(&created->members[to], size, options);
        if (status != FL_OK) {
            fl_mesh_destroy(created);
            return status;
        }
    }
    *mesh = created;
    return FL_OK;
}

fl_sender *fl_mesh_sender(const fl_mesh *mesh, size_t from, size_t to) {
    return mesh != NULL && from < mesh->size && to < mesh->size ? mesh->members[to].from[from] : NULL;
}

fl_receiver *fl_mesh_inbox(const fl_mesh *mesh, size_t owner) {
    return mesh != NULL && owner < mesh->size ? mesh->members[owner].inbox : NULL;
}

void fl_mesh_finish_sending(fl_mesh *mesh, size_t from) {
    for (size_t to = 0; fl_mesh_sender(mesh, from, to) != NULL; to++) {
        fl_sender_close(mesh->members[to].from[from]);
        mesh->members[to].from[from] = NULL;
    }
}

void fl_mesh_close(fl_mesh *mesh) {
    for (size_t i = 0; mesh != NULL && i < mesh->size; i++) {
        fl_queue_close(mesh->members[i].queue);
    }
}

void fl_mesh_destroy(fl_mesh *mesh) {
    for (size_t i = 0; mesh != NULL && i < mesh->size; i++) {
        fl_queue_destroy(mesh->members[i].queue);
    }
    free(mesh);
}
