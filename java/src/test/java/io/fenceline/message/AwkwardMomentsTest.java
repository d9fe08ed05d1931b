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
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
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
    private final MessageLifeCycle handle = new MessageLifeCycle(
            Mapping.inMemory(MessageLayout.sizeFor(64)), Engine.JNI, Wait.PARK, PeerDiedException::new);

    @BeforeAll
    static void load() {
        assertThat(Engine.JNI.whyUnavailable()).isEmpty();
    }

    @AfterEach
    void close() {
        handle.abort();
    }

    /** A cursor that does something once, after the first call of a method. */
    private static MessageCursor after(String name, MessageCursor cursor, Runnable event) {
        var happened = new AtomicBoolean();
        return (MessageCursor) Proxy.newProxyInstance(
                MessageCursor.class.getClassLoader(), new Class<?>[] {MessageCursor.class}, (_, method, arguments) -> {
                    Object result = method.invoke(cursor, arguments);
                    if (method.getName().equals(name) && !happened.getAndSet(true)) {
                        event.run();
                    }
                    return result;
                });
    }

    @Test
    void aLastMessageIsNotTakenForTheEnd() throws Exception {
        RingSender out = handle.open(Role.SENDER, RingSender::new);
        RingReceiver in = handle.open(
                Role.RECEIVER,
                (_, cursor) -> new RingReceiver(handle, after("peek", cursor, () -> {
                    out.offer(new byte[3]);
                    out.close();
                })));
        assertThat(in.take()).hasSize(3);
    }

    @Test
    void aCommitThatOverflowsTheStackCannotBeRepeated() throws Exception {
        RingSender out = handle.open(
                Role.SENDER,
                (_, cursor) -> new RingSender(handle, after("commit", cursor, () -> {
                    throw new StackOverflowError();
                })));
        out.claim(8);
        assertThatThrownBy(out::commit).isInstanceOf(StackOverflowError.class);
        assertThatIllegalStateException().isThrownBy(out::commit);
        assertThat(handle.open(Role.RECEIVER, RingReceiver::new).poll((_, _, _) -> {}, 10))
                .isOne();
    }
}
