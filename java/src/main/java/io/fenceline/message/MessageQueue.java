package io.fenceline.message;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.binding.Jdk;
import io.fenceline.internal.message.MessageLifeCycle;
import io.fenceline.internal.message.MessageRehearsal;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.file.NewFile;
import io.fenceline.internal.message.file.OpenFiles;
import io.fenceline.internal.message.layout.MessageLayout;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Variable-length messages from one sender or {@linkplain Builder#senders several} to one receiver or {@linkplain
 * Builder#receivers several}, in a mapped file or in plain memory. They may be in different processes, on different engines, or in
 * C; there is no broker.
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
 * <p>This object is one process's handle on the queue, and any thread may use it. A call on it or its endpoints that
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
     * Opens a file, or makes it if there is none, as {@link Builder#openOrCreate} does.
     *
     * @param file where; best on a memory file system such as {@code /dev/shm}
     * @param capacityBytes the ring's size, 64 to 2^34
     * @return a queue with no endpoints
     * @throws IOException if the file exists with other settings, or can be neither opened nor made
     */
    public static MessageQueue openOrCreate(Path file, long capacityBytes) throws IOException {
        return builder().openOrCreate(file, capacityBytes);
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

    /**
     * {@return a builder, for options other than the defaults}
     *
     * @throws UnsupportedOperationException before JDK 25, as every way of making a queue does
     */
    public static Builder builder() {
        Optional<String> problem = Jdk.whyNoForeign("");
        if (problem.isPresent()) {
            throw new UnsupportedOperationException("MessageQueue is not available: " + problem.get());
        }
        return new Builder();
    }

    /**
     * Takes a free lane. It prefers that of a sender that has died, and then one that was {@linkplain MessageSender#leave left},
     * and carries on after what is in it. If a sender of this handle belonged to a thread that has ended, that sender is handed
     * out again.
     *
     * @return a sender
     * @throws IllegalStateException if live processes have all the lanes
     * @throws io.fenceline.QueueClosedException if the stream has been ended
     */
    public MessageSender sender() {
        return life.sender();
    }

    /**
     * Takes the first free place, as {@link #receiver(int)} would.
     *
     * @return a receiver
     * @throws IllegalStateException if live processes have all the places, or the queue has none
     * @throws io.fenceline.QueueClosedException as {@code receiver(int)} does
     */
    public MessageReceiver receiver() {
        requirePlaces();
        return life.receiver(0, life.layout.places());
    }

    /**
     * Takes a given place. If its last receiver died or left, this one carries on from the first message that the other had not
     * finished. If that was {@linkplain MessageReceiver#close closed}, it may join at the present. If this handle's receiver in
     * that place belonged to a thread that has ended, it is handed out again.
     *
     * @param place from 0 to one less than the number of receivers
     * @return a receiver
     * @throws IllegalStateException if a live process has the place, or the queue has none
     * @throws io.fenceline.QueueClosedException if the queue has one sender, one receiver and no observers, and this handle's
     *     receiver has been closed
     */
    public MessageReceiver receiver(int place) {
        requirePlaces();
        Checks.requireRange("place", place, 0, life.layout.places() - 1);
        return life.receiver(place, place + 1);
    }

    /**
     * Opens an observer, which starts at the present. There may be any number of them.
     *
     * @return an observer
     * @throws IllegalStateException if the queue was not made {@linkplain Builder#observable observable}
     */
    public MessageObserver observer() {
        if (!life.layout.observable()) {
            throw new IllegalStateException("This queue takes no observers, because it was not made observable()");
        }
        return life.observer();
    }

    private void requirePlaces() {
        if (life.layout.places() == 0) {
            throw new IllegalStateException("This queue was made with receivers(0), so it takes only observers");
        }
    }

    /**
     * Tells how far behind each receiver is. It takes no role.
     *
     * @return for each place, the bytes that it has yet to read, counted as {@link #capacityBytes} counts them
     */
    public long[] backlogBytes() {
        return life.backlogs();
    }

    /** {@return the size of each sender's ring in bytes} A message takes its length, rounded up to a multiple of 8, plus 8 bytes. */
    public long capacityBytes() {
        return life.layout.capacity();
    }

    /** {@return the length of the longest message} It is half the capacity less 8 bytes, and at most 2^30. */
    public int maxLength() {
        return life.layout.longest();
    }

    /** {@return the engine of this handle's endpoints} */
    public Engine engine() {
        return life.engine;
    }

    /** {@return whether a sender has died, and has no successor yet} This makes system calls. */
    public boolean hasSenderDied() {
        return life.hasDied(0, life.layout.lanes());
    }

    /** {@return whether a receiver has died, and has no successor yet} This makes system calls. */
    public boolean hasReceiverDied() {
        return life.hasDied(life.layout.lanes(), life.layout.roles());
    }

    /**
     * Closes this handle: blocked and later calls on it and its endpoints throw {@link
     * io.fenceline.QueueClosedException}. The file and its messages stay.
     *
     * <p>This does not end the stream; closing the last sender does. An endpoint that is still open gives up its role as if it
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

    /** The options of a queue and of this handle on it. A builder can make many, and is not thread-safe. */
    public static final class Builder {
        /** Of opening a file that others keep deleting. */
        private static final int MOST_TRIES = 4;

        private @Nullable Engine engine;
        private Wait wait = Wait.PARK;
        private @Nullable Set<PosixFilePermission> permissions;
        private @Nullable Integer senders;
        private @Nullable Integer receivers;
        private boolean observable;

        private Builder() {}

        /**
         * Sets how many senders the queue can have at once. Each has a lane, which is a ring of its own. So receivers get each
         * sender's messages in order, but there is no order between senders.
         *
         * @param count from 1, the default, to 1,024
         * @return this builder
         */
        public Builder senders(int count) {
            Checks.requireRange("senders", count, 1, MessageLayout.MAX_LANES);
            this.senders = count;
            return this;
        }

        /**
         * Sets how many places the queue has for receivers. Each gets every message, and senders wait for the slowest, even for
         * a place that nobody has taken yet.
         *
         * @param count up to 64, and by default 1; 0 is for an observable queue, whose senders then never wait
         * @return this builder
         */
        public Builder receivers(int count) {
            Checks.requireRange("receivers", count, 0, MessageLayout.MAX_PLACES);
            this.receivers = count;
            return this;
        }

        /**
         * Lets the queue have {@linkplain MessageQueue#observer observers}.
         *
         * @return this builder
         */
        public Builder observable() {
            this.observable = true;
            return this;
        }

        /**
         * Chooses the engine. Other handles may have any.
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
         * Sets the permissions of a file that {@link #create} makes, whatever the umask. Every process on the queue must be able to read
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
         * @param capacityBytes the size of each sender's ring, which is rounded up to a multiple of 16; from 64, and at most 2^34 for all of them together
         * @return an empty queue with no endpoints
         * @throws java.nio.file.FileAlreadyExistsException if the name is taken
         * @throws IOException if there is no room for the file
         */
        public MessageQueue create(Path file, long capacityBytes) throws IOException {
            MessageLayout layout = layoutFor(capacityBytes);
            Engine chosen = EngineChoice.orPreferred(engine);
            // Before the file has a name, since another process may open and delete it at once.
            MessageRehearsal.prepare(chosen, true);
            NewFile.create(file, layout, Objects.requireNonNullElse(permissions, NewFile.OWNER_ONLY));
            return onFile(file, chosen);
        }

        /**
         * Opens a file, or makes it if there is none. Processes that race here all get the same queue.
         *
         * @param file where; best on a memory file system such as {@code /dev/shm}
         * @param capacityBytes as for {@link #create}
         * @return a queue with no endpoints
         * @throws IOException if the file can be neither opened nor made; or if it exists with another capacity, other numbers of
         *     senders or receivers, or not as observable as this builder has it, and then the message names the difference
         */
        public MessageQueue openOrCreate(Path file, long capacityBytes) throws IOException {
            MessageLayout wanted = layoutFor(capacityBytes);
            Engine chosen = EngineChoice.orPreferred(engine);
            for (int tries = 1; ; tries++) {
                try {
                    return requireLayout(onFile(file, chosen), wanted);
                } catch (NoSuchFileException missing) {
                    if (tries == MOST_TRIES) {
                        throw missing;
                    }
                }
                try {
                    NewFile.create(file, wanted, Objects.requireNonNullElse(permissions, NewFile.OWNER_ONLY));
                } catch (IOException failure) {
                    // The winner of a race has taken the name, and perhaps the last room on the disk.
                    if (!Files.exists(file)) {
                        throw failure;
                    }
                }
            }
        }

        /**
         * Opens a file. Its header gives the numbers of senders and receivers, and those that this builder names must match.
         *
         * @param file one that {@code create} or the C API has made
         * @return a queue with no endpoints
         * @throws IOException if the file is missing, foreign, truncated, damaged or of a newer version; it says which
         */
        public MessageQueue open(Path file) throws IOException {
            requireNoPermissions();
            MessageQueue queue = onFile(file, EngineChoice.orPreferred(engine));
            MessageLayout found = queue.life.layout;
            return requireLayout(
                    queue,
                    new MessageLayout(
                            found.capacity(),
                            Objects.requireNonNullElse(senders, found.lanes()),
                            Objects.requireNonNullElse(receivers, found.places()),
                            observable || found.observable()));
        }

        /**
         * Makes a queue between threads, outside the heap and with no file.
         *
         * @param capacityBytes the size of each sender's ring, which is rounded up to a multiple of 16; from 64, and at most 2^34 for all of them together
         * @return an empty queue with no endpoints
         */
        public MessageQueue inMemory(long capacityBytes) {
            requireNoPermissions();
            Engine chosen = EngineChoice.orPreferred(engine);
            MessageLayout layout = layoutFor(capacityBytes);
            MessageRehearsal.prepare(chosen, false);
            return new MessageQueue(new MessageLifeCycle(Mapping.inMemory(layout), chosen, wait));
        }

        private MessageQueue onFile(Path file, Engine chosen) throws IOException {
            MessageRehearsal.prepare(chosen, true);
            return new MessageQueue(new MessageLifeCycle(OpenFiles.acquire(file, chosen != Engine.JAVA), chosen, wait));
        }

        private void requireNoPermissions() {
            if (permissions != null) {
                throw new IllegalArgumentException("permissions applies to create only");
            }
        }

        private MessageLayout layoutFor(long capacityBytes) {
            int lanes = Objects.requireNonNullElse(senders, 1);
            int places = Objects.requireNonNullElse(receivers, 1);
            Checks.requireRange(
                    lanes == 1 ? "capacityBytes" : "capacityBytes for each of " + lanes + " senders",
                    capacityBytes,
                    MessageLayout.MIN_CAPACITY,
                    MessageLayout.maxCapacity(lanes));
            if (places == 0 && !observable) {
                throw new IllegalArgumentException(
                        "receivers(0) needs observable(), or nobody could read the messages");
            }
            long capacity = Math.ceilDiv(capacityBytes, MessageLayout.CAPACITY_STEP) * MessageLayout.CAPACITY_STEP;
            return new MessageLayout(capacity, lanes, places, observable);
        }

        private static MessageQueue requireLayout(MessageQueue queue, MessageLayout wanted) throws FileSystemException {
            List<String> differences = queue.life.layout.differencesFrom(wanted);
            if (!differences.isEmpty()) {
                queue.close();
                throw new FileSystemException(
                        queue.life.mapping.name, null, "exists with other settings: " + String.join("; ", differences));
            }
            return queue;
        }
    }
}
