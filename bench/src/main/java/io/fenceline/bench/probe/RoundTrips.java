package io.fenceline.bench.probe;

/** Each number goes there and comes back before the next leaves. The "sender" is the thread that echoes. */
final class RoundTrips extends Transfer {
    private final Transfer there;
    private final Transfer back;

    RoundTrips(Job job) {
        there = Queues.transfer(job);
        back = Queues.transfer(job);
    }

    @Override
    void send(long first, long end) {
        for (long next = first; next < end; next++) {
            there.receiveOne(next);
            back.sendOne(next);
        }
    }

    @Override
    void receive(long first, long end) {
        for (long next = first; next < end; next++) {
            there.sendOne(next);
            back.receiveOne(next);
        }
    }

    @Override
    void close() {
        there.close();
        back.close();
    }
}
