/* Fan-in, the phase rings and the mesh. A value is its sender's number in the high half and a sequence number in the
 * low. */
#include "../subjects.h"

#include <pthread.h>
#include <stdatomic.h>

#define THREADS 6
#define VALUES_PER_SENDER 50
#define SENDERS_PER_THREAD 300
#define FLOOD 50000

static int64_t tagged(int64_t sender, int64_t sequence) {
    return sender << 32 | sequence;
}

static void check_next(int64_t *expected, int64_t value) {
    CHECK_EQUAL(value & UINT32_MAX, expected[value >> 32]++);
}

static atomic_int next_sender;

static void *join_send_and_leave(void *queue) {
    for (int i = 0; i < SENDERS_PER_THREAD; i++) {
        int number = atomic_fetch_add(&next_sender, 1);
        fl_sender *sender;
        CHECK_EQUAL(fl_sender_open(queue, &sender), FL_OK);
        for (int sequence = 0; sequence < VALUES_PER_SENDER; sequence++) {
            CHECK_EQUAL(fl_put(sender, tagged(number, sequence), FL_FOREVER), FL_OK);
        }
        fl_sender_close(sender);
        CHECK(fl_queue_size(queue) <= (uint64_t)THREADS * SENDERS_PER_THREAD * VALUES_PER_SENDER);
    }
    return NULL;
}

static void senders_come_and_go_and_their_memory_is_reclaimed(fl_options options) {
    if (!options.fan_in && !(takes_many_senders(&options) && options.capacity != 0)) {
        return;
    }
    ends q = open_ends(&options);
    uint64_t with_one_sender = fl_queue_footprint(q.queue);
    pthread_t threads[THREADS];
    atomic_store(&next_sender, 0);
    for (int i = 0; i < THREADS; i++) {
        CHECK_EQUAL(pthread_create(&threads[i], NULL, join_send_and_leave, q.queue), 0);
    }
    int64_t expected[THREADS * SENDERS_PER_THREAD] = {0};
    for (int64_t i = 0, value; i < (int64_t)COUNT_OF(expected) * VALUES_PER_SENDER; i++) {
        CHECK_EQUAL(fl_take(q.receiver, &value, FL_FOREVER), FL_OK);
        check_next(expected, value);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK_EQUAL(pthread_join(threads[i], NULL), 0);
    }
    CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    CHECK_EQUAL(fl_queue_footprint(q.queue), with_one_sender);
    fl_queue_destroy(q.queue);
}

typedef struct member {
    fl_mesh *mesh;
    size_t number;
    pthread_t thread;
} member;

/* Sends everything before it receives anything, which bounded lanes would not survive. */
static void *flood_then_drain(void *argument) {
    const member *self = argument;
    for (size_t to = 0; to < THREADS; to++) {
        fl_sender *sender = fl_mesh_sender(self->mesh, self->number, to);
        for (int64_t sequence = 0; sequence < FLOOD; sequence++) {
            CHECK_EQUAL(fl_push(sender, tagged((int64_t)self->number, sequence)), FL_OK);
        }
    }
    fl_mesh_finish_sending(self->mesh, self->number);
    fl_mesh_finish_sending(self->mesh, self->number);
    int64_t expected[THREADS] = {0};
    for (int64_t value; fl_take(fl_mesh_inbox(self->mesh, self->number), &value, FL_FOREVER) == FL_OK;) {
        check_next(expected, value);
    }
    for (size_t from = 0; from < THREADS; from++) {
        CHECK_EQUAL(expected[from], FLOOD);
    }
    return NULL;
}

static void members_of_a_mesh_flood_one_another(void) {
    fl_mesh *mesh;
    CHECK_EQUAL(fl_mesh_create(THREADS, NULL, &mesh), FL_OK);
    CHECK(fl_mesh_sender(mesh, 0, THREADS) == NULL && fl_mesh_inbox(mesh, THREADS) == NULL);
    member members[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        members[i] = (member){.mesh = mesh, .number = i};
        CHECK_EQUAL(pthread_create(&members[i].thread, NULL, flood_then_drain, &members[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        CHECK_EQUAL(pthread_join(members[i].thread, NULL), 0);
    }
    fl_mesh_close(mesh);
    CHECK_EQUAL(fl_is_finished(fl_mesh_inbox(mesh, 1)), FL_CLOSED);
    fl_mesh_destroy(mesh);
}

int main(void) {
    for_each_subject(senders_come_and_go_and_their_memory_is_reclaimed, 0);
    members_of_a_mesh_flood_one_another();
    return 0;
}
