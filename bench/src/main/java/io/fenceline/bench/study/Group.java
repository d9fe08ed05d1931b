package io.fenceline.bench.study;

/** What gives a series its colour: Fenceline on each of its engines, and everything else by where it runs. */
enum Group {
    C,
    FFM,
    JNI,
    JAVA,
    C_PEER,
    JVM_PEER
}
