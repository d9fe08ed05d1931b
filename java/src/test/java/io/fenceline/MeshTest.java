package io.fenceline;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Engines.BUILT)
class MeshTest {
    private static final int FLOOD = 100_000;

    private final Engine engine;

    MeshTest(Engine engine) {
        this.engine = engine;
    }

    private Mesh mesh(int size) {
        return Mesh.create(size, LongQueues.unboundedFanIn().engine(engine));
    }

    /** Sends everything before it receives anything, and returns how many values it got from each of the members. */
    private static Actor<int[]> floodThenDrain(
            int number, int size, List<LongSender> outs, Runnable finish, LongReceiver in) {
        return Actor.call(() -> {
            for (int sequence = 0; sequence < FLOOD; sequence++) {
                for (LongSender out : outs) {
                    out.put(ManySendersTest.tagged(number, sequence));
                }
            }
            finish.run();
            int[] received = new int[size];
            for (long value; (value = in.take()) != EMPTY; ) {
                ManySendersTest.checkNext(received, value);
            }
            return received;
        });
    }

    @Test
    void twoThreadsThatFloodEachOtherStallOnBoundedQueues() {
        LongQueues.Builder bounded = LongQueues.spsc(1024).engine(engine);
        try (LongQueue there = bounded.build();
                LongQueue back = bounded.build()) {
            LongSender toSecond = there.sender();
            LongSender toFirst = back.sender();
            Actor<int[]> first = floodThenDrain(0, 2, List.of(toSecond), toSecond::close, back.receiver());
            Actor<int[]> second = floodThenDrain(1, 2, List.of(toFirst), toFirst::close, there.receiver());
            first.asleep();
            second.asleep();
            assertThat(List.of(there.size(), back.size())).containsOnly(1024L);
        }
    }

    @Test
    void theSameTwoFinishOnAMesh() throws Exception {
        try (Mesh mesh = mesh(2)) {
            Actor<int[]> first =
                    floodThenDrain(0, 2, List.of(mesh.sender(0, 1)), () -> mesh.finishSending(0), mesh.inbox(0));
            Actor<int[]> second =
                    floodThenDrain(1, 2, List.of(mesh.sender(1, 0)), () -> mesh.finishSending(1), mesh.inbox(1));
            assertThat(first.result()).containsExactly(0, FLOOD);
            assertThat(second.result()).containsExactly(FLOOD, 0);
        }
    }

    @Test
    void everyMemberReachesEveryOtherInOrder() throws Exception {
        int size = 5;
        try (Mesh mesh = mesh(size)) {
            List<Actor<int[]>> members = IntStream.range(0, size)
                    .mapToObj(from -> floodThenDrain(
                            from,
                            size,
                            IntStream.range(0, size)
                                    .mapToObj(to -> mesh.sender(from, to))
                                    .toList(),
                            () -> mesh.finishSending(from),
                            mesh.inbox(from)))
                    .toList();
            for (Actor<int[]> member : members) {
                assertThat(member.result()).containsOnly(FLOOD);
            }
        }
    }

    @Test
    void closingAbortsAndFreesEveryInbox() {
        Mesh mesh = mesh(3);
        Actor<Long> taker = Actor.call(mesh.inbox(2)::take).asleep();
        assertThat(mesh.footprint()).isPositive();
        mesh.close();
        assertThatThrownBy(taker::result).isInstanceOf(QueueClosedException.class);
        mesh.close();
        assertThat(mesh.footprint()).isZero();
    }

    @Test
    void badArgumentsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mesh(0))
                .withMessageContaining("size must be from 1 to 256");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Mesh.create(2, LongQueues.fanIn(8)))
                .withMessageContaining("unboundedFanIn");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Mesh.create(
                        8, LongQueues.unboundedFanIn().engine(engine).maxBytes(65_536)))
                .withMessageContaining("8 lanes");
        try (Mesh mesh = mesh(2)) {
            assertThatThrownBy(() -> mesh.sender(2, 0)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> mesh.inbox(-1)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
