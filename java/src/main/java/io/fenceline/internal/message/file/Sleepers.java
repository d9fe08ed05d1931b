package io.fenceline.internal.message.file;

import static io.fenceline.internal.message.layout.QueueMemory.AWAKE;
import static io.fenceline.internal.message.layout.QueueMemory.ONE_WAKE_UP;
import static io.fenceline.internal.message.layout.QueueMemory.ON_FUTEX;
import static io.fenceline.internal.message.layout.QueueMemory.PARKED;

import io.fenceline.internal.binding.Futex;
import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.message.layout.QueueMemory;
import org.jspecify.annotations.Nullable;

/** A queue's sleep words, and this JVM's threads that sleep on them. In version 2 all the readers share one word. */
public final class Sleepers {
    private final QueueMemory queue;
    private final boolean sharesWords;

    /** Wakers walk the list with no lock, so one that leaves keeps its link to the rest. */
    private volatile @Nullable Sleeper first;

    Sleepers(QueueMemory queue) {
        this.queue = queue;
        this.sharesWords = !queue.layout.isVersion1();
    }

    /** Wakes those who sleep on a word, as far as this engine can. It is safe after any change that they wait for. */
    public void wake(int sleepAt, boolean hasFutex) {
        int marks = clear(sleepAt, hasFutex ? ON_FUTEX | PARKED : PARKED, false);
        if (hasFutex && (marks & ON_FUTEX) != 0) {
            Futex.wake(queue.segment.address() + sleepAt);
        }
        for (Sleeper each = first; each != null; each = each.next) {
            if (each.sleepAt == sleepAt && each.mark == PARKED) {
                ThreadPin.unpark(each.thread);
            }
        }
    }

    /** Makes all of this JVM's sleepers look again. */
    public void rouseAll() {
        for (Sleeper each = first; each != null; each = each.next) {
            each.rouse();
        }
    }

    /**
     * Takes marks off a word and returns what it held. This is always a read-modify-write, so it either follows an announcement
     * and sees it, or precedes it and is seen. The count keeps one sleeper's new mark from hiding a wake-up from another.
     */
    private int clear(int sleepAt, int marks, boolean countsAnyway) {
        while (true) {
            int last = queue.word(sleepAt);
            int counted = countsAnyway || (last & marks) != 0 ? (last & ~marks) + ONE_WAKE_UP : last;
            if (queue.swapWord(sleepAt, last, sharesWords ? counted : AWAKE)) {
                return last;
            }
        }
    }

    private synchronized void add(Sleeper sleeper) {
        sleeper.next = first;
        first = sleeper;
    }

    private synchronized void remove(Sleeper sleeper) {
        if (first == sleeper) {
            first = sleeper.next;
        }
        for (Sleeper each = first; each != null; each = each.next) {
            if (each.next == sleeper) {
                each.next = sleeper.next;
            }
        }
    }

    /** One endpoint's entry. Only its owner announces, sleeps and gets up. */
    public final class Sleeper {
        private final int sleepAt;
        private volatile @Nullable Sleeper next;
        private volatile @Nullable Thread thread;
        private volatile int mark;

        /** What the word held after the last announcement. */
        private int announced;

        public Sleeper(int sleepAt) {
            this.sleepAt = sleepAt;
        }

        /** Returns whether that was news, in which case the caller must look again before it sleeps. */
        public boolean announce(int newMark) {
            int lastMark = mark;
            if (lastMark == AWAKE) {
                thread = Thread.currentThread();
                add(this);
            }
            mark = newMark;
            int before = announced;
            while (true) {
                int last = queue.word(sleepAt);
                announced = sharesWords ? last | newMark : newMark;
                if (queue.swapWord(sleepAt, last, announced)) {
                    return last != before || newMark != lastMark;
                }
            }
        }

        public void awaitFutex(long nanos) {
            Futex.await(queue.segment.address() + sleepAt, announced, nanos);
        }

        public boolean isInterrupted() {
            Thread asleep = thread;
            return asleep != null && asleep.isInterrupted();
        }

        /** For its own JVM. It clears no mark of a shared word, because other processes' sleepers rely on those. */
        public void rouse() {
            if (mark == ON_FUTEX) {
                clear(sleepAt, 0, true);
                Futex.wake(queue.segment.address() + sleepAt);
            }
            ThreadPin.unpark(thread);
        }

        public void getUp() {
            if (mark != AWAKE) {
                remove(this);
                mark = AWAKE;
                thread = null;
                if (!sharesWords) {
                    queue.exchangeWord(sleepAt, AWAKE);
                }
            }
        }
    }
}
