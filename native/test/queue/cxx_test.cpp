// The header compiles and links as C++11.
#include "../check.h"
#include "fenceline.h"

int main() {
    fl_options options;
    fl_queue *queue = nullptr;
    fl_sender *sender = nullptr;
    fl_receiver *receiver = nullptr;
    CHECK_EQUAL(fl_options_init(&options, FL_USPSC), FL_OK);
    CHECK_EQUAL(fl_queue_create(&options, &queue), FL_OK);
    CHECK_EQUAL(fl_sender_open(queue, &sender), FL_OK);
    CHECK_EQUAL(fl_receiver_open(queue, &receiver), FL_OK);
    CHECK_EQUAL(fl_push(sender, 42), FL_OK);
    CHECK_EQUAL(fl_pop(receiver), 42);
    fl_queue_destroy(queue);
}
