package io.fenceline.internal.wait;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.Wait;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EventWaiterTest {
    /** Past the announcement and the first sleep. */
    private static final int ATTEMPTS = 40;

    private final EventCount events = new EventCount();
    private int attempts;
    private long sleepsAtSignal;

    private static long sleeps() {
        return ManagementFactory.getThreadMXBean()
                .getThreadInfo(Thread.currentThread().threadId())
                .getWaitedCount();
    }

    /** A value arrives, with its signal, just too late for the given attempt. The first uses up the time for spinning. */
    private boolean attempt(int last) {
        if (++attempts == 1) {
            for (long end = System.nanoTime() + Duration.ofMillis(1).toNanos(); System.nanoTime() < end; ) {
                Thread.onSpinWait();
            }
        }
        if (attempts == last) {
            sleepsAtSignal = sleeps();
            events.signal();
        }
        return attempts > last;
    }

    @Test
    void aValueThatComesBetweenAnAttemptAndASleepIsFoundWithNoSleep() throws InterruptedException {
        var waiter = new EventWaiter(Wait.PARK, events, EventWaiter.Sleep.UNTIL_SIGNAL);
        long sleepsAtStart = sleeps();
        for (int last = 1; last <= ATTEMPTS; last++) {
            attempts = 0;
            // Takes away what the last wait has left on the stack of sleepers.
            events.signal();
            assertThat(waiter.await(this, last, EventWaiterTest::attempt, Waiter.FOREVER))
                    .isTrue();
            assertThat(sleeps()).as("sleeps after attempt %d", last).isEqualTo(sleepsAtSignal);
        }
        assertThat(sleeps()).as("the later waits get as far as sleeping").isGreaterThan(sleepsAtStart);
    }
}
