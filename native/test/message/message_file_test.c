/* Making and opening files, and roles across handles. The Java tests add real processes. */
#include "numbered.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define NAME "queue"
#define CAPACITY 65536

static void create_file(uint32_t mode) {
    fl_message_queue *queue;
    unlink(NAME);
    CHECK_EQUAL(fl_message_queue_create(NAME, CAPACITY, mode, &queue), FL_OK);
    fl_message_queue_destroy(queue);
}

static void a_new_file_is_private_reserved_and_replaces_nothing(void) {
    struct stat facts;
    fl_message_queue *queue;
    create_file(0);
    CHECK(stat(NAME, &facts) == 0 && (facts.st_mode & 0777) == 0600 && facts.st_blocks * 512 >= CAPACITY);
    create_file(0666);
    CHECK(stat(NAME, &facts) == 0 && (facts.st_mode & 0777) == 0666);
    CHECK(fl_message_queue_create(NAME, 64, 0, &queue) == FL_SYSTEM_ERROR && errno == EEXIST && queue == NULL);
    CHECK_EQUAL(fl_message_queue_create("other", 63, 0, &queue), FL_BAD_RING_SIZE);
    CHECK(fl_message_queue_open("other", &queue) == FL_SYSTEM_ERROR && errno == ENOENT);
    CHECK_EQUAL(fl_message_queue_open(NULL, &queue), FL_NULL_ARGUMENT);
}

static fl_status open_after_writing(off_t at, char byte, off_t size) {
    create_file(0);
    int file = open(NAME, O_WRONLY);
    CHECK(pwrite(file, &byte, 1, at) == 1 && ftruncate(file, size) == 0 && close(file) == 0);
    fl_message_queue *queue;
    fl_status status = fl_message_queue_open(NAME, &queue);
    fl_message_queue_destroy(queue);
    return status;
}

static void opening_says_what_is_wrong(void) {
    const off_t whole = 512 + CAPACITY;
    CHECK_EQUAL(open_after_writing(8, 1, whole), FL_OK);
    CHECK_EQUAL(open_after_writing(1, 'x', whole), FL_FOREIGN_FILE);
    CHECK_EQUAL(open_after_writing(8, 3, whole), FL_NEWER_FILE);
    CHECK_EQUAL(open_after_writing(8, 1, whole - 1), FL_TRUNCATED_FILE);
    CHECK_EQUAL(open_after_writing(8, 1, 0), FL_TRUNCATED_FILE);
    CHECK_EQUAL(open_after_writing(16, 1, whole), FL_DAMAGED_FILE);
    CHECK_EQUAL(open_after_writing(384, 3, whole), FL_DAMAGED_FILE);
}

static void a_successor_takes_over_an_abandoned_role(void) {
    create_file(0);
    fl_message_queue *first;
    fl_message_queue *second;
    fl_message_sender *sender;
    fl_message_receiver *receiver;
    const void *payload;
    size_t length;
    CHECK_EQUAL(fl_message_queue_open(NAME, &first), FL_OK);
    CHECK_EQUAL(fl_message_queue_open(NAME, &second), FL_OK);
    CHECK(fl_message_sender_open(first, FL_PARK, &sender) == FL_OK && send_numbered(sender, 0) == FL_OK);
    CHECK_EQUAL(fl_message_sender_open(second, FL_PARK, &sender), FL_ROLE_TAKEN);
    CHECK(!fl_message_queue_sender_died(first) && !fl_message_queue_sender_died(second));
    fl_message_queue_destroy(first);
    CHECK(fl_message_queue_sender_died(second) && !fl_message_queue_receiver_died(second));

    CHECK_EQUAL(fl_message_receiver_open(second, FL_SPIN, &receiver), FL_OK);
    for (int64_t number = 0; number < 2; number++) {
        CHECK_EQUAL(fl_message_peek(receiver, FL_FOREVER, &payload, &length), FL_OK);
        CHECK(number_of(payload, length) == number && fl_message_release(receiver) == FL_OK);
        if (number == 0) {
            CHECK_EQUAL(fl_message_peek(receiver, FL_FOREVER, &payload, &length), FL_PEER_DIED);
            CHECK(fl_message_sender_open(second, FL_PARK, &sender) == FL_OK && send_numbered(sender, 1) == FL_OK);
        }
    }
    fl_message_queue_destroy(second);
}

/* A limit on the size of files stands in for a full disk. */
static void no_room_is_a_status(void) {
    fl_message_queue *queue;
    CHECK(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    CHECK_EQUAL(setrlimit(RLIMIT_FSIZE, &(struct rlimit){CAPACITY, CAPACITY}), 0);
    CHECK(fl_message_queue_create("other", CAPACITY, 0, &queue) == FL_SYSTEM_ERROR && errno == EFBIG);
}

/* Both children inherit one handle. Each reports what its attempt at the role gave, and stays until it is killed. */
static void forked_children_compete_for_a_role(void) {
    char name[] = "forked-XXXXXX";
    CHECK(mkdtemp(name) != NULL && chdir(name) == 0);
    fl_message_queue *queue;
    CHECK_EQUAL(fl_message_queue_create("queue", 4096, 0, &queue), FL_OK);
    int reports[2];
    CHECK(pipe(reports) == 0);
    pid_t children[2];
    fl_status results[2];
    for (int i = 0; i < 2; i++) {
        if ((children[i] = fork()) == 0) {
            fl_message_sender *sender;
            fl_status status = fl_message_sender_open(queue, FL_PARK, &sender);
            alarm(60);
            _exit(write(reports[1], &status, sizeof status) < 0 || pause());
        }
        CHECK(read(reports[0], &results[i], sizeof results[i]) == sizeof results[i]);
    }
    int32_t died_while_alive = fl_message_queue_sender_died(queue);
    for (int i = 0; i < 2; i++) {
        kill(children[i], SIGKILL);
        waitpid(children[i], NULL, 0);
    }
    CHECK_EQUAL(results[0], FL_OK);
    CHECK_EQUAL(results[1], FL_ROLE_TAKEN);
    CHECK_EQUAL(died_while_alive, 0);
    CHECK_EQUAL(fl_message_queue_sender_died(queue), 1);
    fl_message_queue_destroy(queue);
    CHECK(unlink("queue") == 0 && chdir("..") == 0 && rmdir(name) == 0);
}

static fl_status send_from_a_child(fl_message_sender *sender, int64_t number) {
    pid_t child = fork();
    if (child == 0) {
        _exit(-send_numbered(sender, number));
    }
    int result;
    CHECK(waitpid(child, &result, 0) == child && WIFEXITED(result));
    return (fl_status)-WEXITSTATUS(result);
}

static void an_open_end_goes_to_the_process_that_first_uses_it(void) {
    create_file(0);
    fl_message_queue *queue;
    fl_message_sender *sender;
    fl_message_receiver *receiver;
    CHECK_EQUAL(fl_message_queue_open(NAME, &queue), FL_OK);
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &sender), FL_OK);
    CHECK_EQUAL(fl_message_receiver_open(queue, FL_PARK, &receiver), FL_OK);
    pid_t bystander = fork();
    if (bystander == 0) {
        fl_message_queue_destroy(queue);
        _exit(0);
    }
    CHECK(waitpid(bystander, NULL, 0) == bystander);
    CHECK_EQUAL(send_numbered(sender, 0), FL_OK);
    CHECK_EQUAL(send_from_a_child(sender, 1), FL_OK);
    CHECK_EQUAL(send_from_a_child(sender, 2), FL_ROLE_TAKEN);
    CHECK_EQUAL(send_numbered(sender, 2), FL_ROLE_TAKEN);
    fl_message_sender_close(sender);
    const void *payload;
    size_t length;
    for (int64_t number = 0; number < 2; number++) {
        CHECK_EQUAL(fl_message_peek(receiver, 0, &payload, &length), FL_OK);
        CHECK(number_of(payload, length) == number && fl_message_release(receiver) == FL_OK);
    }
    CHECK_EQUAL(fl_message_peek(receiver, 30000000000, &payload, &length), FL_PEER_DIED);
    fl_message_queue_destroy(queue);
}

static void a_role_that_the_other_process_has_left_is_free(void) {
    create_file(0);
    fl_message_queue *queue;
    fl_message_sender *inherited;
    fl_message_sender *fresh;
    CHECK_EQUAL(fl_message_queue_open(NAME, &queue), FL_OK);
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &inherited), FL_OK);
    pid_t child = fork();
    if (child == 0) {
        fl_message_sender_leave(inherited);
        _exit(0);
    }
    CHECK(waitpid(child, NULL, 0) == child);
    CHECK_EQUAL(fl_message_sender_open(queue, FL_PARK, &fresh), FL_OK);
    CHECK_EQUAL(send_numbered(inherited, 0), FL_ROLE_TAKEN);
    CHECK_EQUAL(send_numbered(fresh, 0), FL_OK);
    fl_message_queue_destroy(queue);
}

static atomic_bool has_forked;

static void *ask_until_forked(void *queue) {
    while (!atomic_load(&has_forked)) {
        (void)fl_message_queue_sender_died(queue);
    }
    return NULL;
}

static void a_child_inherits_no_lock_of_another_thread(void) {
    create_file(0);
    fl_message_queue *queue;
    pthread_t asker;
    CHECK_EQUAL(fl_message_queue_open(NAME, &queue), FL_OK);
    CHECK_EQUAL(pthread_create(&asker, NULL, ask_until_forked, queue), 0);
    for (int i = 0; i < 20; i++) {
        pid_t child = fork();
        if (child == 0) {
            alarm(20);
            _exit(fl_message_queue_sender_died(queue));
        }
        int result;
        CHECK(waitpid(child, &result, 0) == child && result == 0);
    }
    atomic_store(&has_forked, true);
    CHECK_EQUAL(pthread_join(asker, NULL), 0);
    fl_message_queue_destroy(queue);
}

static void a_closed_standard_stream_stays_closed_and_a_deleted_file_is_noticed(void) {
    char name[] = "streams-XXXXXX";
    CHECK(mkdtemp(name) != NULL && chdir(name) == 0);
    int saved = dup(STDOUT_FILENO);
    close(STDOUT_FILENO);
    fl_message_queue *created;
    fl_message_queue *opened;
    fl_message_receiver *receiver;
    CHECK_EQUAL(fl_message_queue_create("queue", 4096, 0, &created), FL_OK);
    CHECK_EQUAL(fl_message_queue_open("queue", &opened), FL_OK);
    CHECK_EQUAL(fl_message_receiver_open(opened, FL_PARK, &receiver), FL_OK);
    CHECK(write(STDOUT_FILENO, "oops", 4) < 0);
    dup2(saved, STDOUT_FILENO);
    close(saved);
    CHECK(unlink("queue") == 0 && chdir("..") == 0 && rmdir(name) == 0);
    const void *payload;
    size_t length;
    CHECK_EQUAL(fl_message_peek(receiver, 30000000000, &payload, &length), FL_PEER_DIED);
    fl_message_queue_destroy(created);
    fl_message_queue_destroy(opened);
}

int main(void) {
    forked_children_compete_for_a_role();
    a_closed_standard_stream_stays_closed_and_a_deleted_file_is_noticed();
    char folder[] = "messages-XXXXXX";
    CHECK(mkdtemp(folder) != NULL && chdir(folder) == 0);
    a_new_file_is_private_reserved_and_replaces_nothing();
    opening_says_what_is_wrong();
    a_successor_takes_over_an_abandoned_role();
    an_open_end_goes_to_the_process_that_first_uses_it();
    a_role_that_the_other_process_has_left_is_free();
    a_child_inherits_no_lock_of_another_thread();
    no_room_is_a_status();
    /* It fails if a draft was left behind. */
    CHECK(unlink(NAME) == 0 && chdir("..") == 0 && rmdir(folder) == 0);
    return 0;
}
