package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.message.MessageLifeCycle;
import io.fenceline.internal.message.RingReceiver;
import io.fenceline.internal.message.RingSender;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.ring.Cursors;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.testing.Engines;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Things that happen just after a call into the ring, set up step by step. */
@Tag(Engines.NATIVE)
class AwkwardMomentsTest {
    private final MessageLifeCycle handle =
            new MessageLifeCycle(Mapping.inMemory(new MessageLayout(64, 1, 1, false)), Engine.JNI, Wait.PARK);

    @BeforeAll
    static void load() {
        assertThat(Engine.JNI.whyUnavailable()).isEmpty();
    }

    @AfterEach
    void close() {
        handle.abort();
    }

    /** A cursor that does something once, after the first call of a method. */
    @SuppressWarnings("unchecked") // The proxy is every kind of cursor.
    private static <C extends MessageCursor> C after(String name, C cursor, Runnable event) {
        var happened = new AtomicBoolean();
        return (C) Proxy.newProxyInstance(
                MessageCursor.class.getClassLoader(), MessageCursor.class.getClasses(), (unused, method, arguments) -> {
                    Object result = method.invoke(cursor, arguments);
                    if (method.getName().equals(name) && !happened.getAndSet(true)) {
                        event.run();
                    }
                    return result;
                });
    }

    @Test
    void aLastMessageIsNotTakenForTheEnd() throws Exception {
        RingSender out = handle.sender();
        RingReceiver in = handle.open(
                1,
                2,
                role -> new RingReceiver(
                        handle, role, after("peek", Cursors.receiving(Engine.JNI, handle.mapping.queue, role), () -> {
                            out.offer(new byte[3]);
                            out.close();
                        })));
        assertThat(in.take()).hasSize(3);
    }

    @Test
    void aCommitThatOverflowsTheStackCannotBeRepeated() throws Exception {
        RingSender out = handle.open(
                0,
                1,
                role -> new RingSender(
                        handle, role, after("commit", Cursors.sending(Engine.JNI, handle.mapping.queue, role), () -> {
                            throw new StackOverflowError();
                        })));
        out.claim(8);
        assertThatThrownBy(out::commit).isInstanceOf(StackOverflowError.class);
        assertThatIllegalStateException().isThrownBy(out::commit);
        assertThat(handle.receiver(0, 1).poll((unused, unused2, unused3) -> {}, 10))
                .isOne();
    }
}
