/* Functions that do nothing, by which Java times its ways of calling C. */
#include <jni.h>

JNIEXPORT void bench_empty_call(void) {
}

JNIEXPORT void JNICALL Java_io_fenceline_bench_probe_CallBenchmark_emptyThroughJni(JNIEnv *env, jclass owner) {
    (void)env;
    (void)owner;
}
