package io.fenceline.bench;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TransferTest {
    static Stream<Contender> contenders() {
        return Stream.of(1, 16)
                .flatMap(batch -> Stream.concat(
                        Stream.of(QueueKind.values())
                                .filter(kind -> kind.family != Family.STAGES && kind.family != Family.PROCESSES)
                                .flatMap(kind -> kind.contenders(List.of("FFM"), batch).stream()),
                        Stream.of(
                                new Contender(Contender.JCTOOLS, Contender.REFERENCES, batch, Family.BOUNDED),
                                new Contender(Contender.AGRONA, Contender.PEER, batch, Family.MESSAGES),
                                new Contender(Contender.JCTOOLS, Contender.BOXED, 1, Family.UNBOUNDED),
                                new Contender(Contender.ARRAY_BLOCKING_QUEUE, Contender.BOXED, 1, Family.BOUNDED))))
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void theReceiverNoticesALostValue(Contender contender) {
        Transfer transfer = contender.open(1024);
        transfer.send(0, 100);
        transfer.send(101, 200);
        transfer.receive(0, 100);
        assertThatIllegalStateException().isThrownBy(() -> transfer.receive(100, 199));
        transfer.close();
    }
}
