package io.fenceline.bench.probe;

/** One way of moving consecutive numbers from a sender to a receiver, which checks every one. */
abstract class Transfer {
    /** Set where both threads share a CPU. A constant, so that it costs the retry loop nothing. */
    static final String SHARE_CPU_PROPERTY = "bench.shareCpu";

    private static final boolean SHARE_CPU = Boolean.getBoolean(SHARE_CPU_PROPERTY);

    /** Sends the numbers from {@code first} up to but not including {@code end}. */
    abstract void send(long first, long end);

    /** Receives them. */
    abstract void receive(long first, long end);

    void sendOne(long number) {
        send(number, number + 1);
    }

    void receiveOne(long number) {
        receive(number, number + 1);
    }

    /** Called once both threads are done. */
    void close() {}

    /** What every contender does after a failed attempt. */
    @SuppressWarnings("ThreadPriorityCheck") // On one CPU the other thread cannot run until this one yields.
    static void retry() {
        if (SHARE_CPU) {
            Thread.yield();
        }
        Thread.onSpinWait();
    }

    static void check(boolean expected) {
        if (!expected) {
            throw new IllegalStateException("A value was lost, doubled or out of order");
        }
    }
}
