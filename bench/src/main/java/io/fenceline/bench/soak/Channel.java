package io.fenceline.bench.soak;

/** Any of the library's queues, as a carrier of numbers. */
interface Channel extends AutoCloseable {
    /** How a call moves values. */
    enum Call {
        AT_ONCE,
        TIMED,
        BLOCKING,
        BATCH
    }

    long TIMEOUT_MICROS = 300;

    /** Sends the first of the values or receives into them. Returns how many, or -1 at the end of the stream. */
    interface Move {
        int move(long[] values, Call call) throws InterruptedException;
    }

    /** A sender or a receiver. */
    record End(Runnable detach, Runnable close, Move mover) {}

    End openSender();

    End openReceiver();

    boolean takesManySenders();

    boolean takesManyReceivers();

    /** Whether closing it, or its receivers, stops the senders. */
    boolean canStop();

    /** Asks what any thread may ask, and checks the answers. */
    void inspect();

    @Override
    void close();
}
