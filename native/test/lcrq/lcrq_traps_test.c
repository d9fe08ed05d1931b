/* LCRQ's known traps, each set up by hand on one thread. The sources are included so that their steps can be called. */
#include "../../src/lcrq/crq.c" /* NOLINT(bugprone-suspicious-include) */
#include "../subjects.h"

static void (*after_next_dequeue)(void);

static fl_moved dequeue_then_interfere(fl_crq *ring, int64_t *into, size_t count, bool look_first, fl_mode mode) {
    fl_moved moved = fl_crq_dequeue(ring, into, count, look_first, mode);
    void (*interfere)(void) = after_next_dequeue;
    after_next_dequeue = NULL;
    if (interfere != NULL) {
        interfere();
    }
    return moved;
}

#define fl_crq_dequeue dequeue_then_interfere
#include "../../src/lcrq/lcrq.c" /* NOLINT(bugprone-suspicious-include) */
#undef fl_crq_dequeue

static ends q;
static lcrq *list;
static fl_crq *first_ring;

static void start(uint64_t ring_size, uint64_t cache_size) {
    fl_queue_destroy(q.queue);
    q = open_ends(&(fl_options){.algorithm = FL_LCRQ, .segment_size = ring_size, .cache_size = cache_size});
    list = (lcrq *)q.queue;
    first_ring = atomic_load(&list->head);
}

static void send_range(int64_t first, int64_t end) {
    for (int64_t value = first; value < end; value++) {
        CHECK_EQUAL(fl_push(q.sender, value), FL_OK);
    }
}

static void expect_range(int64_t first, int64_t end) {
    for (int64_t value = first; value < end; value++) {
        CHECK_EQUAL(fl_pop(q.receiver), value);
    }
}

static void overflow_the_ring(void) {
    send_range(0, 3);
}

static void values_sent_between_empty_and_the_successor_are_found(void) {
    start(2, 0);
    after_next_dequeue = overflow_the_ring;
    expect_range(0, 3);
}

static void marking_a_cell_unsafe_keeps_its_own_lap(void) {
    start(2, 0);
    send_range(7, 8);
    uint64_t ticket = atomic_fetch_add(&first_ring->head, 3);
    CHECK_EQUAL(take(first_ring, ticket + 2), 0);
    CHECK_EQUAL(take(first_ring, ticket), fl_to_word(7));
    /* That later ticket's dequeuer has come and gone, so its enqueuer must be turned away. The next lap's must not. */
    CHECK(!put(first_ring, ticket + 2, 8));
    CHECK(put(first_ring, ticket + 4, 8));
}

static void a_head_beyond_the_tail_is_neither_full_nor_a_backlog(void) {
    start(4, 0);
    uint64_t ticket = atomic_fetch_add(&first_ring->head, 1);
    CHECK_EQUAL(take(first_ring, ticket), 0);
    atomic_fetch_add(&first_ring->head, 1);
    CHECK_EQUAL(fl_crq_enqueue(first_ring, &(int64_t){1}, 1, false), 1);
    atomic_store(&first_ring->tail, 0);
    CHECK(fl_crq_is_empty(first_ring));
    CHECK_EQUAL(atomic_load(&first_ring->tail), ticket + 2);
}

static void a_starving_sender_closes_the_ring(void) {
    start(64, 0);
    for (uint64_t ticket = atomic_load(&first_ring->head), end = ticket + 1000; ticket < end; ticket++) {
        CHECK_EQUAL(take(first_ring, atomic_fetch_add(&first_ring->head, 1)), 0);
    }
    uint64_t tail = atomic_load(&first_ring->tail);
    send_range(0, 1);
    CHECK_EQUAL(atomic_load(&first_ring->tail), (tail + MAX_GIVEN_UP) | CLOSED);
    expect_range(0, 1);
}

static void the_ring_that_loses_an_append_is_reused_empty(void) {
    start(2, 1);
    send_range(0, 3);
    fl_status status = FL_OK;
    fl_crq *loser = fl_ring_pool_take(&list->pool, &status);
    CHECK(!append(list, first_ring, loser, 99));
    send_range(3, 6);
    CHECK(atomic_load(&list->tail) == loser);
    expect_range(0, 6);
    CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
}

static void repair_never_reopens_a_ring(void) {
    start(4, 0);
    fl_crq_close(first_ring);
    atomic_fetch_add(&first_ring->head, 5);
    CHECK(fl_crq_is_empty(first_ring));
    CHECK((atomic_load(&first_ring->tail) & CLOSED) != 0);
}

static void a_lagging_tail_is_moved_off_a_ring_before_it_is_retired(void) {
    start(2, 0);
    send_range(0, 3);
    atomic_store(&list->tail, first_ring);
    expect_range(0, 3);
    CHECK(atomic_load(&list->tail) != first_ring);
}

static void wasted_tickets_do_not_count_as_values(void) {
    start(8, 0);
    atomic_fetch_add(&first_ring->tail, 3);
    send_range(0, 2);
    CHECK_EQUAL(fl_queue_size(q.queue), 2);
    expect_range(0, 2);
    CHECK_EQUAL(fl_queue_size(q.queue), 0);
}

static void neighbouring_tickets_lie_on_different_lines_and_fill_the_ring(void) {
    start(1024, 0);
    CHECK_EQUAL((char *)cell_of(first_ring, 1) - (char *)cell_of(first_ring, 0), FL_LINE);
    send_range(0, 1024);
    CHECK(atomic_load(&list->tail) == first_ring);
}

static void polling_an_empty_queue_takes_no_ticket(void) {
    start(4, 0);
    for (int64_t round = 0; round < 1000; round++) {
        send_range(round, round + 1);
        expect_range(round, round + 1);
        uint64_t head = atomic_load(&first_ring->head);
        int64_t values[3];
        CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
        CHECK_EQUAL(fl_pop_batch(q.receiver, values, 3), 0);
        CHECK_EQUAL(atomic_load(&first_ring->head), head);
    }
    CHECK(atomic_load(&list->tail) == first_ring);
}

static void a_receiver_on_a_streak_wastes_one_ticket_and_no_more(void) {
    start(1024, 0);
    send_range(0, 200);
    expect_range(0, 200);
    uint64_t head = atomic_load(&first_ring->head);
    for (int i = 0; i < 1000; i++) {
        CHECK_EQUAL(fl_pop(q.receiver), FL_EMPTY);
    }
    CHECK_EQUAL(atomic_load(&first_ring->head), head + 1);
    CHECK_EQUAL(atomic_load(&first_ring->tail), head + 1);
}

static int64_t fill_and_drain(void) {
    int64_t count = 0;
    while (fl_push(q.sender, count) == FL_OK) {
        count++;
    }
    expect_range(0, count);
    return count;
}

static void at_max_bytes_retired_and_cached_rings_make_room(void) {
    fl_queue_destroy(q.queue);
    q = open_ends(&(fl_options){.algorithm = FL_LCRQ, .segment_size = 1024, .cache_size = 8, .max_bytes = 40000});
    send_range(0, 1025);
    fl_receiver *idle;
    CHECK_EQUAL(fl_receiver_open(q.queue, &idle), FL_OK);
    CHECK_EQUAL(fl_pop(idle), 0);
    expect_range(1, 1025);
    CHECK_EQUAL(fl_pop(idle), FL_EMPTY);
    CHECK_EQUAL(fill_and_drain(), 2048);
    CHECK_EQUAL(fl_pop(idle), FL_EMPTY);
    for (int i = 0; i < 30; i++) {
        CHECK_EQUAL(fl_receiver_open(q.queue, &idle), FL_OK);
    }
    CHECK_EQUAL(fill_and_drain(), 1024);
}

static void an_idle_end_holds_back_one_ring(void) {
    start(2, 0);
    uint64_t empty = fl_queue_footprint(q.queue);
    fl_receiver *idle;
    CHECK_EQUAL(fl_receiver_open(q.queue, &idle), FL_OK);
    CHECK_EQUAL(fl_pop(idle), FL_EMPTY);
    send_range(0, 1000);
    expect_range(0, 1000);
    CHECK(atomic_load(&list->pool.retired) == first_ring && first_ring->link == NULL);
    fl_receiver_close(idle);
    CHECK_EQUAL(fl_queue_footprint(q.queue), empty + sizeof(fl_lcrq_end));
}

static void a_quick_call_leaves_the_wait_for_a_turn_to_an_ordinary_one(void) {
    static int32_t cluster_of_cpu[4096];
    for (size_t cpu = 0; cpu < COUNT_OF(cluster_of_cpu); cpu++) {
        cluster_of_cpu[cpu] = 5;
    }
    ends h = open_ends(&(fl_options){.algorithm = FL_LCRQ_H,
                                     .segment_size = 8,
                                     .cluster_of_cpu = cluster_of_cpu,
                                     .cluster_cpus = COUNT_OF(cluster_of_cpu)});
    _Atomic int32_t *turn = &atomic_load(&((lcrq *)h.queue)->head)->cluster;
    CHECK_EQUAL(fl_push(h.sender, 1), FL_OK);
    CHECK_EQUAL(fl_push_quick(h.sender, 2), FL_OK);
    atomic_store(turn, 6);
    CHECK_EQUAL(fl_push_quick(h.sender, 3), FL_SLOW);
    CHECK_EQUAL(fl_pop_quick(h.receiver), FL_RESUME);
    uint64_t before = fl_ticks();
    CHECK_EQUAL(fl_pop_resume(h.receiver), 1);
    CHECK(fl_ticks() - before >= fl_ticks_in(100000));
    CHECK_EQUAL(atomic_load(turn), 5);
    fl_queue_destroy(h.queue);
}

int main(void) {
    values_sent_between_empty_and_the_successor_are_found();
    marking_a_cell_unsafe_keeps_its_own_lap();
    a_head_beyond_the_tail_is_neither_full_nor_a_backlog();
    a_starving_sender_closes_the_ring();
    the_ring_that_loses_an_append_is_reused_empty();
    repair_never_reopens_a_ring();
    a_lagging_tail_is_moved_off_a_ring_before_it_is_retired();
    wasted_tickets_do_not_count_as_values();
    neighbouring_tickets_lie_on_different_lines_and_fill_the_ring();
    polling_an_empty_queue_takes_no_ticket();
    a_receiver_on_a_streak_wastes_one_ticket_and_no_more();
    at_max_bytes_retired_and_cached_rings_make_room();
    an_idle_end_holds_back_one_ring();
    a_quick_call_leaves_the_wait_for_a_turn_to_an_ordinary_one();
    fl_queue_destroy(q.queue);
    return 0;
}
