#include "fenceline.h"

int32_t fl_abi_version(void) {
    return FL_ABI_VERSION;
}

const char *fl_status_message(fl_status status) {
    switch (status) {
    case FL_OK:
        return "success";
    case FL_FULL:
        return "the queue is at its capacity or at max_bytes";
    case FL_NO_MEMORY:
        return "out of memory; the queue's contents are unchanged";
    case FL_NULL_ARGUMENT:
        return "a required pointer is NULL";
    case FL_BAD_VALUE:
        return "FL_EMPTY (INT64_MIN) cannot be sent";
    case FL_BAD_COUNT:
        return "the count is larger than any array can be";
    case FL_BAD_OPTIONS:
        return "fan_in is not 0 or 1, or a reserved option is not 0; fill the options with fl_options_init first";
    case FL_BAD_ALGORITHM:
        return "algorithm must be an fl_algorithm: a ring for a fan-in, and an FL_USPSC fan-in for a mesh";
    case FL_BAD_CAPACITY:
        return "capacity must be 1 to 2^30 for a bounded algorithm, and 0 for an unbounded one";
    case FL_BAD_SEGMENT_SIZE:
        return "segment_size must be a power of two up to 2^30 (2^29 for LCRQ), or 0 for an algorithm without segments";
    case FL_BAD_CACHE_SIZE:
        return "cache_size must be at most 2^20, or 0 for an algorithm without a cache";
    case FL_BAD_MAX_BYTES:
        return "max_bytes must leave room for the empty queue and its first segment, and be 0 for a bounded algorithm";
    case FL_ROLE_TAKEN:
        return "this end of the queue takes one thread and is open already";
    case FL_BAD_CPU:
        return "the kernel does not let this thread run on any of the CPUs given";
    case FL_MASK_TOO_SMALL:
        return "the mask has fewer bits than the kernel has CPUs";
    case FL_UNSUPPORTED:
        return "the kernel or the processor lacks or forbids what this needs";
    case FL_CLOSED:
        return "the queue, or every end on one side of it, is closed";
    case FL_END:
        return "the stream has ended and every value has been received";
    case FL_TIMED_OUT:
        return "the timeout ran out";
    case FL_BAD_WAIT:
        return "wait must be FL_PARK, FL_SPIN or FL_YIELD";
    case FL_BAD_MESH_SIZE:
        return "a mesh must have 1 to 256 members";
    case FL_BAD_CLUSTERS:
        return "cluster_of_cpu is for FL_LCRQ_H alone, and needs a cluster_cpus of 1 to 2^20";
    case FL_SYSTEM_ERROR:
        return "a system call failed; errno has the cause";
    case FL_FOREIGN_FILE:
        return "the file is not a Fenceline message queue";
    case FL_NEWER_FILE:
        return "the file has a newer format than this library reads";
    case FL_TRUNCATED_FILE:
        return "the file is truncated";
    case FL_DAMAGED_FILE:
        return "the file is damaged: a length, a position or a state in it is impossible";
    case FL_PEER_DIED:
        return "the other end has died, or left without closing";
    case FL_TOO_LONG:
        return "the message is longer than fl_message_queue_max_length, than was claimed, or than the room for its "
               "copy";
    case FL_OUT_OF_TURN:
        return "a claim needs one commit or abort before the next, and a release needs a peek";
    case FL_BAD_RING_SIZE:
        return "a message queue's capacity must be 64 to 2^34 bytes, and at most 2^34 for all its senders together";
    case FL_BAD_SENDERS:
        return "a message queue takes 1 to 1024 senders";
    case FL_BAD_RECEIVERS:
        return "a message queue takes 1 to 64 receivers, or none if it is observable";
    case FL_BAD_PLACE:
        return "the queue has no such place for a receiver";
    case FL_NOT_OBSERVABLE:
        return "the queue was not made observable";
    case FL_OTHER_CAPACITY:
        return "the file exists with another capacity";
    case FL_OTHER_SENDERS:
        return "the file exists with another number of senders";
    case FL_OTHER_RECEIVERS:
        return "the file exists with another number of receivers";
    case FL_OTHER_OBSERVABLE:
        return "the file exists, and differs in whether it is observable";
    }
    return "unknown status";
}
