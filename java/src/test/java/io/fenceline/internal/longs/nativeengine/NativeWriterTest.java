package io.fenceline.internal.longs.nativeengine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.internal.longs.QueueOptions;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.common.Writer;
import io.fenceline.testing.Engines;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag(Engines.NATIVE)
class NativeWriterTest {
    /** The receiver may have taken the first values before it closed, so the sender must be told of them. */
    @ParameterizedTest
    @MethodSource(Engines.IN_C)
    void aBatchThatFindsTheReceiverGoneHalfwayCountsWhatItSent(Engine engine) {
        assertThat(engine.isAvailable()).isTrue();
        var options = new QueueOptions(Shape.UNBOUNDED_SPSC, 0);
        options.growth().segmentSize(4);
        options.growth().cacheSize(0);
        BareQueue core = QueueOptions.bareQueue(options.spec(), engine);
        Writer writer = core.openWriter();
        core.closeReader(core.openReader());

        assertThat(writer.push(new long[10], 0, 10)).isEqualTo(4);
        assertThatThrownBy(() -> writer.push(new long[10], 0, 10)).isInstanceOf(QueueClosedException.class);
        core.free();
    }
}
