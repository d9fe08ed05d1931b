package io.fenceline.internal.cli;

/** Two CPUs, of which the first has the lower number. */
record CpuPair(int first, int second, Distance distance) {}
