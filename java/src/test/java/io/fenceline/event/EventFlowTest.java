package io.fenceline.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import io.fenceline.pipeline.StageSnapshot;
import io.fenceline.testing.Actor;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who sees which events, and when. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class EventFlowTest extends Rings {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1000})
    void aDiamondWithWorkersSeesEveryEventInOrderAndAfterThoseBefore(int capacity) throws Exception {
        int count = capacity < 10 ? 2000 : 200_000;
        var given = new AtomicIntegerArray(count);
        long[] next = new long[1];
        try (EventRing<Event> ring = builder(capacity)
                        .handler("join", (event, sequence, unused) -> {
                            same(sequence, next[0]++);
                            same(event.left + event.right, 5 * sequence);
                        })
                        .after("left", "right")
                        .handler("left", (event, unused2, unused3) -> event.left = 2 * event.value)
                        .workers("right", 3, (event, sequence, unused4) -> {
                            same(given.incrementAndGet((int) sequence), 1);
                            event.right = 3 * event.value;
                        })
                        .start();
                EventSender<Event> out = ring.sender()) {
            for (int i = 0; i < count; i++) {
                send(out, i);
            }
        }
        assertThat(next[0]).isEqualTo(count);
    }

    @Test
    void handlersSideBySideSeeOneOrderOverAllSendersAndNoAbortedClaim() throws Exception {
        int senders = many ? 3 : 1;
        List<List<Long>> seen = List.of(new ArrayList<>(), new ArrayList<>());
        try (EventRing<Event> ring = builder(100)
                .handler("a", (event, unused, unused2) -> seen.get(0).add(event.value))
                .workers("check", 2, (event, unused3, unused4) -> same(event.value % 3 == 0 ? 1 : 0, 0))
                .handler("b", (event, unused5, unused6) -> seen.get(1).add(event.value))
                .start()) {
            for (Actor<Void> sender : IntStream.range(0, senders)
                    .mapToObj(number -> Actor.run(() -> {
                        try (EventSender<Event> out = ring.sender()) {
                            for (long value = 30_000L * number; value < 30_000L * (number + 1); value++) {
                                out.claim().value = value;
                                if (value % 3 == 0) {
                                    out.abort();
                                } else {
                                    out.commit();
                                }
                            }
                        }
                    }))
                    .toList()) {
                sender.result();
            }
        }
        assertThat(seen.get(0)).hasSize(20_000 * senders).isEqualTo(seen.get(1));
        for (long number = 0; number < senders; number++) {
            long own = number;
            assertThat(seen.get(0).stream()
                            .filter(value -> value / 30_000 == own)
                            .toList())
                    .isEqualTo(LongStream.range(30_000 * own, 30_000 * (own + 1))
                            .filter(value -> value % 3 != 0)
                            .boxed()
                            .toList());
        }
    }

    @Test
    void theLastEventOfABatchIsFlaggedThoughAbortedClaimsFollowAndFollowersWaitForIt() throws Exception {
        var release = new Semaphore(0);
        var entered = new Semaphore(0);
        List<String> seen = new CopyOnWriteArrayList<>();
        try (EventRing<Event> ring = builder(8)
                        .handler("journal", (event, unused, last) -> {
                            entered.release();
                            release.acquire();
                            seen.add(event.value + (last ? " flush" : ""));
                        })
                        .handler("reply", (event, unused2, unused3) -> seen.add("reply " + event.value))
                        .after("journal")
                        .start();
                EventSender<Event> out = ring.sender()) {
            send(out, 0);
            entered.acquire();
            for (int value = 1; value <= 3; value++) {
                send(out, value);
                out.claim();
                out.abort();
            }
            assertThat(ring.snapshot())
                    .extracting(StageSnapshot::toString)
                    .containsExactly("journal: unpinned, count 0, depth 4", "reply: unpinned, count 0, depth 4");
            release.release(2);
            await().until(() -> ring.snapshot().getFirst().count() == 2);
            assertThat(ring.snapshot().getFirst().depth()).isEqualTo(2);
            release.release(2);
        }
        seen.remove("reply 0");
        assertThat(seen).containsExactly("0 flush", "1", "2", "3 flush", "reply 1", "reply 2", "reply 3");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void theCapacityIsExactAndEveryoneSleepsWhileItIsFull(int capacity) throws Exception {
        var release = new Semaphore(0);
        var made = new AtomicInteger();
        EventRing.Builder<Integer> builder =
                EventRing.builder(made::incrementAndGet, capacity).unpinned();
        try (EventRing<Integer> ring = (many ? builder.manySenders() : builder)
                .handler("sleepy-slow", (unused, unused2, unused3) -> release.acquire())
                .handler("sleepy-next", (unused4, unused5, unused6) -> {})
                .after("sleepy-slow")
                .workers("sleepy-pool", 2, (unused7, unused8, unused9) -> {})
                .start()) {
            EventSender<Integer> out = ring.sender();
            for (int i = 1; i <= capacity; i++) {
                assertThat(out.tryClaim()).isEqualTo(i);
                out.commit();
            }
            assertThat(out.tryClaim()).isNull();
            assertThat(out.tryClaim(20, TimeUnit.MILLISECONDS)).isNull();
            out.detach();
            Actor<Integer> blocked = Actor.call(out::claim).asleep();
            await().untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> thread.getName().startsWith("sleepy-"))
                    .extracting(Thread::getState)
                    .hasSize(4)
                    .containsOnly(Thread.State.WAITING));
            release.release(capacity);
            assertThat(blocked.result()).isOne();
            assertThat(made).hasValue(ring.capacity()).hasValue(capacity);
        }
    }

    @Test
    void aSlowEventHoldsUpNoOtherWorker() throws Exception {
        var others = new CountDownLatch(50);
        try (EventRing<Event> ring = builder(64)
                        .workers("pool", 2, (event, unused, unused2) -> {
                            if (event.value == 0) {
                                same(others.await(30, TimeUnit.SECONDS) ? 1 : 0, 1);
                            }
                            others.countDown();
                        })
                        .start();
                EventSender<Event> out = ring.sender()) {
            for (int value = 0; value <= 50; value++) {
                send(out, value);
            }
        }
        assertThat(others.getCount()).isZero();
    }

    @Test
    void anEventUsesNoHeap() throws Exception {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] used = new long[2];
        int count = 1_000_000;
        try (EventRing<Event> ring = builder(4096)
                        .handler("count", (unused, sequence, unused2) -> {
                            if (sequence == 0 || sequence == count - 1) {
                                used[0] = threads.getCurrentThreadAllocatedBytes() - used[0];
                            }
                        })
                        .start();
                EventSender<Event> out = ring.sender()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < count; i++) {
                send(out, i);
            }
            used[1] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(used[0] + used[1]).isLessThan(count);
    }
}
