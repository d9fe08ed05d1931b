package io.fenceline.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fenceline.QueueClosedException;
import io.fenceline.pipeline.PipelineException;
import io.fenceline.testing.Actor;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing, aborting, failing, and senders that leave a claim open. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class EventClosingTest extends Rings {
    private final List<Long> seen = new CopyOnWriteArrayList<>();

    private EventRing<Event> recording(int capacity) {
        return builder(capacity)
                .handler("record", (event, unused, unused2) -> seen.add(event.value))
                .start();
    }

    @Test
    void aCloseStraightAfterTheStartDeliversAll() throws Exception {
        for (long i = 0; i < 200; i++) {
            try (EventRing<Event> ring = recording(4)) {
                send(ring.sender(), i);
            }
            assertThat(seen).hasSize((int) i + 1);
        }
    }

    /** More senders than cores, so that some are descheduled in the middle of a commit. */
    @Test
    void aCommitThatRacesACloseIsDeliveredOrThrows() throws Exception {
        for (int round = 0; round < 150; round++) {
            var handled = new AtomicLong();
            var running = new CountDownLatch(1);
            EventRing<Event> ring = builder(1 << 16)
                    .handler("count", (unused, unused2, unused3) -> handled.setPlain(handled.getPlain() + 1))
                    .start();
            List<Actor<Long>> senders = Stream.generate(ring::sender)
                    .limit(many ? 3 : 1)
                    .map(out -> Actor.call(() -> {
                        long committed = 0;
                        try (out) {
                            while (true) {
                                send(out, 0);
                                if (++committed == 1000) {
                                    running.countDown();
                                }
                            }
                        } catch (QueueClosedException e) {
                            return committed;
                        }
                    }))
                    .toList();
            running.await();
            ring.close();
            long committed = 0;
            for (Actor<Long> sender : senders) {
                committed += sender.result();
            }
            assertThat(handled).hasValue(committed);
        }
    }

    @Test
    void theOpenClaimOfASenderThatClosesOrThrowsIsAbortedAndTheRingGoesOn() throws Exception {
        try (EventRing<Event> ring = recording(1)) {
            assertThat(catchThrowable(() -> {
                        try (EventSender<Event> out = ring.sender()) {
                            out.claim().value = 1;
                            throw new ArithmeticException();
                        }
                    }))
                    .isInstanceOf(ArithmeticException.class);
            send(ring.sender(), 2);
        }
        assertThat(seen).containsExactly(2L);
    }

    @Test
    void theOpenClaimOfAThreadThatDiesIsAborted() throws Exception {
        try (EventRing<Event> ring = recording(1)) {
            Actor.run(() -> ring.sender().claim().value = 1).result();
            EventSender<Event> out = ring.sender();
            send(out, 2);
            send(out, 3);
        }
        assertThat(seen).containsExactly(2L, 3L);
    }

    @Test
    void aCloseDoesNotWaitForAnotherThreadsOpenClaim() throws Exception {
        var release = new Semaphore(0);
        EventRing<Event> ring = recording(4);
        Actor<Void> holder = Actor.run(() -> {
                    EventSender<Event> out = ring.sender();
                    send(out, 1);
                    out.claim().value = 2;
                    release.acquire();
                    out.commit();
                })
                .asleep();
        if (many) {
            send(ring.sender(), 3);
        }
        ring.close();
        release.release();
        assertThatThrownBy(holder::result).isInstanceOf(QueueClosedException.class);
        assertThat(seen).isEqualTo(many ? List.of(1L, 3L) : List.of(1L));
        assertThatThrownBy(ring::sender).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void anErrorInAHandlerReachesABlockedSenderAndTheCloseWithItsName() throws Exception {
        var release = new Semaphore(0);
        var error = new StackOverflowError();
        EventRing<Event> ring = builder(1)
                .handler("fine", (unused, unused2, unused3) -> {})
                .workers("faulty", 2, (unused4, unused5, unused6) -> {
                    release.acquire();
                    throw error;
                })
                .start();
        Actor<Void> blocked = Actor.run(() -> {
                    EventSender<Event> out = ring.sender();
                    send(out, 1);
                    send(out, 2);
                })
                .asleep();
        release.release();
        for (Throwable thrown : List.of(catchThrowable(blocked::result), catchThrowable(ring::close))) {
            assertThat(thrown)
                    .isInstanceOf(PipelineException.class)
                    .hasMessageContaining("faulty")
                    .cause()
                    .isSameAs(error);
        }
        ring.close();
    }

    @Test
    void anAbortInterruptsTheHandlersAndFailsABlockedSender() throws Exception {
        try (EventRing<Event> ring = builder(1)
                .handler("stuck", (unused, unused2, unused3) -> new Semaphore(0).acquire())
                .start()) {
            Actor<Void> blocked = Actor.run(() -> {
                        EventSender<Event> out = ring.sender();
                        send(out, 1);
                        send(out, 2);
                    })
                    .asleep();
            ring.abort();
            assertThatThrownBy(blocked::result).isInstanceOf(QueueClosedException.class);
        }
    }

    @Test
    void aHandlerThatWouldWaitForItselfIsTold() throws Exception {
        var self = new CompletableFuture<EventRing<Event>>();
        var thrown = new CompletableFuture<List<Throwable>>();
        try (EventRing<Event> ring = builder(1)
                .handler(
                        "selfish",
                        (unused, unused2, unused3) -> thrown.complete(List.of(
                                catchThrowable(self.join()::close),
                                catchThrowable(self.join().sender()::claim))))
                .start()) {
            try (EventSender<Event> out = ring.sender()) {
                send(out, 1);
            }
            self.complete(ring);
            assertThat(thrown.get())
                    .allSatisfy(each -> assertThat(each)
                            .isInstanceOf(IllegalStateException.class)
                            .hasMessageContaining("its own"));
        }
    }

    @Test
    void callsOutOfTurnOrFromAnotherThreadAreRefused() throws Exception {
        try (EventRing<Event> ring = recording(4);
                EventSender<Event> out = ring.sender()) {
            assertThatThrownBy(out::commit).hasMessageContaining("no claim");
            assertThatThrownBy(out::abort).hasMessageContaining("no claim");
            out.claim().value = 5;
            assertThatThrownBy(out::tryClaim).hasMessageContaining("claim is open");
            assertThatThrownBy(out::detach).hasMessageContaining("claim is open");
            assertThatThrownBy(Actor.run(out::commit)::result).isInstanceOf(WrongThreadException.class);
            assertThat(catchThrowable(ring::sender) == null).isEqualTo(many);
            out.commit();
            Thread.currentThread().interrupt();
            assertThatThrownBy(out::claim).isInstanceOf(InterruptedException.class);
        }
        assertThat(seen).containsExactly(5L);
    }
}
