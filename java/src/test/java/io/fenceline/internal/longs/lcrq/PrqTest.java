package io.fenceline.internal.longs.lcrq;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** LCRQ's known traps in the Java ring, each set up by hand on one thread. */
class PrqTest {
    private final long[] one = {7};

    @Test
    void markingACellUnsafeKeepsItsOwnLap() {
        var ring = new Prq(2, 0);
        assertThat(ring.put(0, 7)).isTrue();
        assertThat(ring.take(2)).isEqualTo(EMPTY);
        assertThat(ring.take(0)).isEqualTo(7);
    }

    @Test
    void anUnsafeCellTurnsAwayAnEnqueuerWhoseDequeuerHasPassed() {
        var ring = new Prq(2, 3);
        ring.put(0, 7);
        ring.take(2);
        ring.take(0);
        assertThat(ring.put(2, 8)).isFalse();
        assertThat(ring.put(4, 8)).isTrue();
    }

    @Test
    void repairNeverReopensARing() {
        var ring = new Prq(4, 0);
        ring.close();
        assertThat(ring.dequeue(one, 0, 1, false)).isZero();
        assertThat(ring.enqueue(one, 0, 1, false)).isZero();
    }

    @Test
    void repairSparesEnqueuersTheTicketsThatDequeuersWasted() {
        var ring = new Prq(4, 0);
        for (int i = 0; i < 100; i++) {
            assertThat(ring.dequeue(one, 0, 1, false)).isZero();
        }
        assertThat(ring.enqueue(one, 0, 1, false)).isOne();
    }

    @Test
    void aStarvingEnqueuerGivesUpOnTheRing() {
        var ring = new Prq(64, 0);
        for (int ticket = 0; ticket < 16; ticket++) {
            ring.take(ticket);
        }
        assertThat(ring.enqueue(one, 0, 1, false)).isZero();
        assertThat(ring.enqueue(one, 0, 1, false)).isOne();
    }

    @Test
    void lookingAtAnEmptyRingTakesNoTicket() {
        var ring = new Prq(4, 0);
        assertThat(ring.dequeue(one, 0, 1, true)).isZero();
        assertThat(ring.dequeue(new long[3], 0, 3, false)).isZero();
        ring.enqueue(one, 0, 1, false);
        assertThat(ring.take(0)).isEqualTo(7);
    }
}
