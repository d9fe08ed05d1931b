package io.fenceline.event;

import org.junit.jupiter.params.Parameter;

/** What the tests of event rings share. Each runs with one sender and with many. */
abstract class Rings {
    static final class Event {
        long value;
        long left;
        long right;
    }

    @Parameter
    boolean many;

    final EventRing.Builder<Event> builder(int capacity) {
        EventRing.Builder<Event> builder =
                EventRing.builder(Event::new, capacity).unpinned();
        return many ? builder.manySenders() : builder;
    }

    static void send(EventSender<Event> out, long value) throws InterruptedException {
        out.claim().value = value;
        out.commit();
    }

    /** An assertion that costs nothing when it holds. In a handler it fails the close. */
    static void same(long actual, long expected) {
        if (actual != expected) {
            throw new AssertionError("Expected " + expected + ", but got " + actual);
        }
    }
}
