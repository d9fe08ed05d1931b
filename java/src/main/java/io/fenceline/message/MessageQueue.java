package io.fenceline.message;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.message.MessageLifeCycle;
import io.fenceline.internal.message.RingReceiver;
import io.fenceline.internal.message.RingSender;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.file.NewFile;
import io.fenceline.internal.message.file.OpenFiles;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One ring of variable-length messages from one sender to one receiver, in a mapped file or in plain memory. The two
 * may be in different processes, on different engines, or in C; there is no broker.
 *
 * {@snippet :
 * Path file = Files.createTempDirectory("fenceline").resolve("greetings");
 * try (MessageQueue queue = MessageQueue.create(file, 65_536);
 *         MessageSender sender = queue.sender()) {
 *     sender.put("hello".getBytes(StandardCharsets.UTF_8));
 * }
 * // This half could run in another process, at the same time or later.
 * try (MessageQueue queue = MessageQueue.open(file);
 *         MessageReceiver receiver = queue.receiver()) {
 *     System.out.println(new String(receiver.take(), StandardCharsets.UTF_8)); // prints hello
 * }
 * Files.delete(file);
 * Files.delete(file.getParent());
 * }
 *
 * <p>This object is one process's handle on the ring, and any thread may use it. A call on it or its endpoints that
 * finds the file damaged throws {@link java.io.UncheckedIOException}.
 */
public final class MessageQueue implements AutoCloseable {
    private final MessageLifeCycle life;

    private MessageQueue(MessageLifeCycle life) {
        this.life = life;
    }

    /**
     * Makes a file that only its owner can use, as {@link Builder#create} does.
     *
     * @param file where; best on a memory file system such as {@code /dev/shm}
     * @param capacityBytes the ring's size, 64 to 2^34
     * @return an empty queue with no endpoints
     * @throws IOException if the file exists, or there is no room for it
     */
    public static MessageQueue create(Path file, long capacityBytes) throws IOException {
        return builder().create(file, capacityBytes);
    }

    /**
     * Opens a file, as {@link Builder#open} does.
     *
     * @param file one that {@code create} or the C API has made
     * @return a queue with no endpoints
     * @throws IOException if the file is missing, foreign, truncated, damaged or of a newer version
     */
    public static MessageQueue open(Path file) throws IOException {
        return builder().open(file);
    }

    /**
     * Makes a queue between two threads, outside the heap and with no file.
     *
     * @param capacityBytes the ring's size, 64 to 2^34
     * @return an empty queue with no endpoints
     */
    public static MessageQueue inMemory(long capacityBytes) {
        return builder().inMemory(capacityBytes);
    }

    /** {@return a builder, for options other than the defaults} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Takes the sender's role. If the last sender has died, this one takes over from it. If only the thread
     * that owned this queue's sender has ended, that sender is handed out again.
     *
     * @return the sender
     * @throws IllegalStateException if a live process has the role
     * @throws io.fenceline.QueueClosedException if the stream has been ended
     */
    public MessageSender sender() {
        return life.open(Role.SENDER, RingSender::new);
    }

    /**
     * Takes the receiver's role. If the last receiver has died, this one carries on from the first message that the
     * dead one had not finished. If only the thread that owned this queue's receiver has ended, that receiver is handed
     * out again.
     *
     * @return the receiver
     * @throws IllegalStateException if a live process has the role
     * @throws io.fenceline.QueueClosedException if this handle's receiver has been closed
     */
    public MessageReceiver receiver() {
        return life.open(Role.RECEIVER, RingReceiver::new);
    }

    /** {@return the ring's size in bytes} A message takes its length, rounded up to a multiple of 8, plus 8 bytes. */
    public long capacityBytes() {
        return life.mapping.capacity();
    }

    /** {@return the length of the longest message} It is half the capacity less 8 bytes, and at most 2^30. */
    public int maxLength() {
        return MessageLayout.longest(capacityBytes());
    }

    /** {@return the engine of this handle's endpoints} */
    public Engine engine() {
        return life.engine;
    }

    /** {@return whether the sender has gone without closing, and has no successor yet} This makes a system call. */
    public boolean hasSenderDied() {
        return life.hasDied(Role.SENDER);
    }

    /** {@return whether the receiver has gone without closing, and has no successor yet} This makes a system call. */
    public boolean hasReceiverDied() {
        return life.hasDied(Role.RECEIVER);
    }

    /**
     * Closes this handle: blocked and later calls on it and its endpoints throw {@link
     * io.fenceline.QueueClosedException}. The file and its messages stay.
     *
     * <p>This does not end the stream; closing the sender does. An endpoint that is still open leaves its role as if it
     * had died, for another process to take over. If another live thread owns the endpoint, that happens at that
     * thread's next call.
     */
    @Override
    public void close() {
        life.abort();
    }

    @Override
    public String toString() {
        return "MessageQueue[" + life.mapping.name + ", " + capacityBytes() + " bytes, on " + engine() + "]";
    }

    /** The options of a handle. A builder can make many, and is not thread-safe. */
    public static final class Builder {
        private @Nullable Engine engine;
        private Wait wait = Wait.PARK;
        private @Nullable Set<PosixFilePermission> permissions;

        private Builder() {}

        /**
         * Chooses the engine. The other end may have any.
         *
         * @param engine the engine; by default {@link Engine#preferred()}
         * @return this builder
         */
        public Builder engine(Engine engine) {
            this.engine = Objects.requireNonNull(engine, "engine");
            return this;
        }

        /**
         * Chooses how blocked calls wait.
         *
         * @param wait the strategy; by default {@link Wait#PARK}
         * @return this builder
         */
        public Builder waiting(Wait wait) {
            this.wait = Objects.requireNonNull(wait, "waiting");
            return this;
        }

        /**
         * Sets the permissions of a file that {@link #create} makes, whatever the umask. Both ends must be able to read
         * and write it.
         *
         * @param permissions by default, reading and writing for the owner alone
         * @return this builder
         */
        public Builder permissions(Set<PosixFilePermission> permissions) {
            if (!permissions.containsAll(NewFile.OWNER_ONLY)) {
                throw new IllegalArgumentException("permissions must let the owner read and write, but are "
                        + PosixFilePermissions.toString(permissions));
            }
            this.permissions = Set.copyOf(permissions);
            return this;
        }

        /**
         * Makes a file and opens it. The file appears whole or not at all, with its space reserved.
         *
         * @param file where; best on a memory file system such as {@code /dev/shm}
         * @param capacityBytes the ring's size, 64 to 2^34; it is rounded up to a multiple of 16
         * @return an empty queue with no endpoints
         * @throws java.nio.file.FileAlreadyExistsException if the name is taken
         * @throws IOException if there is no room for the file
         */
        public MessageQueue create(Path file, long capacityBytes) throws IOException {
            long size = sizeFor(capacityBytes);
            Engine chosen = EngineChoice.orPreferred(engine);
            NewFile.create(file, size, Objects.requireNonNullElse(permissions, NewFile.OWNER_ONLY));
            return onFile(file, chosen);
        }

        /**
         * Opens a file.
         *
         * @param file one that {@code create} or the C API has made
         * @return a queue with no endpoints
         * @throws IOException if the file is missing, foreign, truncated, damaged or of a newer version; it says which
         */
        public MessageQueue open(Path file) throws IOException {
            requireNoPermissions();
            return onFile(file, EngineChoice.orPreferred(engine));
        }

        /**
         * Makes a queue between two threads, outside the heap and with no file.
         *
         * @param capacityBytes the ring's size, 64 to 2^34; it is rounded up to a multiple of 16
         * @return an empty queue with no endpoints
         */
        public MessageQueue inMemory(long capacityBytes) {
            requireNoPermissions();
            Engine chosen = EngineChoice.orPreferred(engine);
            return new MessageQueue(new MessageLifeCycle(
                    Mapping.inMemory(sizeFor(capacityBytes)), chosen, wait, PeerDiedException::new));
        }

        private MessageQueue onFile(Path file, Engine chosen) throws IOException {
            return new MessageQueue(new MessageLifeCycle(
                    OpenFiles.acquire(file, chosen != Engine.JAVA), chosen, wait, PeerDiedException::new));
        }

        private void requireNoPermissions() {
            if (permissions != null) {
                throw new IllegalArgumentException("permissions applies to create only");
            }
        }

        private static long sizeFor(long capacityBytes) {
            Checks.requireRange("capacityBytes", capacityBytes, MessageLayout.MIN_CAPACITY, MessageLayout.MAX_CAPACITY);
            return MessageLayout.sizeFor(capacityBytes);
        }
    }
}
