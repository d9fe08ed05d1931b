package io.fenceline.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.cpu.Affinity;
import io.fenceline.testing.Engines;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class EventBuildingTest {
    private static final EventHandler<Object> IDLE = (unused, unused2, unused3) -> {};

    private static EventRing.Builder<Object> builder() {
        return EventRing.builder(Object::new, 4).unpinned();
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call)
                .isInstanceOfAny(IllegalArgumentException.class, IllegalStateException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aBadPlanIsRefusedWithItsCause() {
        assertRefused(builder()::start, "needs a handler");
        assertRefused(() -> builder().after("a"), "there is none");
        assertRefused(() -> builder().handler("a", IDLE).workers("a", 2, IDLE), "\"a\" is blank or taken");
        assertRefused(builder().handler("a", IDLE).after("b")::start, "\"b\", which is an unknown name");
        assertRefused(builder().handler("a", IDLE).after("a")::start, "cycle: a after a");
        assertRefused(
                builder()
                        .handler("a", IDLE)
                        .after("b")
                        .handler("b", IDLE)
                        .after("c")
                        .handler("c", IDLE)
                        .after("b")::start,
                "cycle: b after c after b");
        assertRefused(() -> builder().workers("a", 0, IDLE), "1 to 1024");
        assertRefused(() -> builder().workers("a", 1024, IDLE).handler("b", IDLE), "1 to 1024");
        assertRefused(() -> builder().workers("a", 2, IDLE).onCpus(0), "needs 2 CPU");
        for (int capacity : new int[] {0, -1, (1 << 30) + 1}) {
            assertRefused(() -> EventRing.builder(Object::new, capacity), "1 to 1073741824");
        }
        assertThatThrownBy(EventRing.builder(() -> null, 4).handler("a", IDLE)::start)
                .hasMessageContaining("factory");
    }

    @Test
    @Tag(Engines.NATIVE)
    void threadsAreNamedAndPinned() throws Exception {
        int cpu = Affinity.allowed().stream().max().orElseThrow();
        var where = new CompletableFuture<String>();
        try (EventRing<Object> ring = builder()
                        .handler(
                                "pinned",
                                (unused, unused2, unused3) ->
                                        where.complete(Thread.currentThread().getName() + Affinity.currentCpu()))
                        .onCpus(cpu)
                        .workers("free", 2, IDLE)
                        .start();
                EventSender<Object> out = ring.sender()) {
            out.claim();
            out.commit();
            assertThat(where.get()).isEqualTo("pinned" + cpu);
            assertThat(ring.snapshot())
                    .extracting(thread -> thread.name() + thread.cpu().orElse(-1))
                    .containsExactly("pinned" + cpu, "free-0-1", "free-1-1");
            assertThat(ring.whyUnpinned()).isPresent();
        }
        assertRefused(builder().handler("a", IDLE).onCpus(100_000)::start, "refuses CPU");
    }
}
