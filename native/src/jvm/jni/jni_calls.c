/* The native methods of io.fenceline.internal.binding.JniCalls: each passes its arguments on to the C library. */
#include "jni_methods.h"

#define JAVA_NAME(name) Java_io_fenceline_internal_binding_JniCalls_##name

static void *pointer(jlong handle) {
    return (void *)(intptr_t)handle; /* NOLINT(performance-no-int-to-ptr): Java keeps handles as longs */
}

static jlong handle_or_status(const void *handle, fl_status status) {
    return status == FL_OK ? (jlong)(intptr_t)handle : status;
}

METHOD(jlong, create)
(CALLER, jint algorithm, jboolean fan_in, jint capacity, jint segment_size, jint cache_size, jlong max_bytes,
 jintArray clusters, jlong first_count) {
    fl_options options = {.algorithm = (fl_algorithm)algorithm,
                          .fan_in = fan_in,
                          .capacity = (uint64_t)capacity,
                          .segment_size = (uint64_t)segment_size,
                          .cache_size = (uint64_t)cache_size,
                          .max_bytes = (uint64_t)max_bytes};
    fl_queue *queue;
    jint *cluster_of_cpu = clusters == NULL ? NULL : (*env)->GetIntArrayElements(env, clusters, NULL);
    if (clusters != NULL && cluster_of_cpu == NULL) {
        return FL_NO_MEMORY;
    }
    options.cluster_of_cpu = cluster_of_cpu;
    options.cluster_cpus = clusters == NULL ? 0 : (uint64_t)(*env)->GetArrayLength(env, clusters);
    fl_status status = fl_queue_create_at(&options, (uint64_t)first_count, &queue);
    if (clusters != NULL) {
        (*env)->ReleaseIntArrayElements(env, clusters, cluster_of_cpu, JNI_ABORT);
    }
    return handle_or_status(queue, status);
}

METHOD(void, destroy)(CALLER, jlong queue) {
    fl_queue_destroy(pointer(queue));
}

METHOD(jlong, size)(CALLER, jlong queue) {
    return (jlong)fl_queue_size(pointer(queue));
}

METHOD(jlong, footprint)(CALLER, jlong queue) {
    return (jlong)fl_queue_footprint(pointer(queue));
}

METHOD(jlong, openSender)(CALLER, jlong queue) {
    fl_sender *sender;
    fl_status status = fl_sender_open(pointer(queue), &sender);
    return handle_or_status(sender, status);
}

METHOD(jlong, openReceiver)(CALLER, jlong queue) {
    fl_receiver *receiver;
    fl_status status = fl_receiver_open(pointer(queue), &receiver);
    return handle_or_status(receiver, status);
}

METHOD(void, closeSender)(CALLER, jlong sender) {
    fl_sender_close(pointer(sender));
}

METHOD(void, closeReceiver)(CALLER, jlong receiver) {
    fl_receiver_close(pointer(receiver));
}

METHOD(jint, push)(CALLER, jlong sender, jlong value) {
    return fl_push(pointer(sender), value);
}

METHOD(jlong, pop)(CALLER, jlong receiver) {
    return fl_pop(pointer(receiver));
}

METHOD(jlong, popResume)(CALLER, jlong receiver) {
    return fl_pop_resume(pointer(receiver));
}

/*
 * A batch passes through the stack, because a JVM may answer a request for a whole array with a copy, and write all of
 * that back over what other threads have stored meanwhile. The caller has checked the range.
 */
METHOD(jint, pushBatchQuick)(CALLER, jlong sender, jlongArray values, jint offset, jint length) {
    int64_t batch[FL_JNI_BATCH];
    (*env)->GetLongArrayRegion(env, values, offset, length, batch);
    return (jint)fl_push_batch_quick(pointer(sender), batch, 0, (size_t)length);
}

METHOD(jint, popBatchQuick)(CALLER, jlong receiver, jlongArray into, jint offset, jint length) {
    int64_t batch[FL_JNI_BATCH];
    jint result = (jint)fl_pop_batch_quick(pointer(receiver), batch, 0, (size_t)length);
    if (result != 0) {
        (*env)->SetLongArrayRegion(env, into, offset, result < 0 ? ~result : result, batch);
    }
    return result;
}

METHOD(jlong, claimMessage)(CALLER, jlong cursor, jint length) {
    return fl_java_claim(pointer(cursor), length);
}

METHOD(jint, commitMessage)(CALLER, jlong cursor, jint length) {
    return fl_java_commit(pointer(cursor), length);
}

METHOD(jlong, peekMessage)(CALLER, jlong cursor) {
    return fl_java_peek(pointer(cursor));
}

METHOD(jint, releaseMessage)(CALLER, jlong cursor) {
    return fl_java_release(pointer(cursor));
}

METHOD(jint, confirmMessage)(CALLER, jlong cursor) {
    return fl_java_confirm(pointer(cursor));
}
