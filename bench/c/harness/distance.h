/*
 * How far apart two threads' cores are at this moment: the time of a round trip over two cache lines. A host moves a
 * virtual CPU when it idles, so the threads of a measurement take the distance themselves, just before and after it.
 * The JVMs load these two functions as well. One pair of threads may use them at a time.
 */
#ifndef DISTANCE_H
#define DISTANCE_H

/* Nanoseconds a round trip, while the other thread is in distance_echo. */
double distance_measure(void);
void distance_echo(void);

#endif
