/* The native methods of io.fenceline.internal.binding.JniSystemCalls. */
#include "jni_methods.h"

#define JAVA_NAME(name) Java_io_fenceline_internal_binding_JniSystemCalls_##name

METHOD(jint, abiVersion)(CALLER) {
    return fl_abi_version();
}

METHOD(void, fenceStore)(CALLER) {
    fl_fence_store();
}

METHOD(void, fenceLoad)(CALLER) {
    fl_fence_load();
}

METHOD(void, fenceFull)(CALLER) {
    fl_fence_full();
}

METHOD(jint, fenceProcess)(CALLER) {
    return fl_fence_process();
}

METHOD(jint, setMask)(CALLER, jlongArray words) {
    size_t count = (size_t)(*env)->GetArrayLength(env, words);
    jlong *mask = (*env)->GetLongArrayElements(env, words, NULL);
    if (mask == NULL) {
        return FL_NO_MEMORY;
    }
    fl_status status = fl_affinity_set((const uint64_t *)mask, count);
    (*env)->ReleaseLongArrayElements(env, words, mask, JNI_ABORT);
    return status;
}

METHOD(jint, readMask)(CALLER, jlongArray into, jboolean of_process) {
    size_t count = (size_t)(*env)->GetArrayLength(env, into);
    jlong *mask = (*env)->GetLongArrayElements(env, into, NULL);
    if (mask == NULL) {
        return FL_NO_MEMORY;
    }
    fl_status status = (of_process ? fl_affinity_of_process : fl_affinity_get)((uint64_t *)mask, count);
    (*env)->ReleaseLongArrayElements(env, into, mask, 0);
    return status;
}

METHOD(jint, threadId)(CALLER) {
    return fl_java_thread_id();
}

METHOD(void, unpin)(CALLER, jint thread, jint cpu) {
    fl_java_unpin(thread, cpu);
}

METHOD(jint, currentCpu)(CALLER) {
    return fl_current_cpu();
}

METHOD(jstring, statusMessage)(CALLER, jint status) {
    return (*env)->NewStringUTF(env, fl_status_message((fl_status)status));
}
