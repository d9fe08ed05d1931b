package io.fenceline.internal.message.file;

import io.fenceline.internal.message.layout.Header;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A message file as it stood, seen without writing to it or taking a role. It is for a JVM of its own, because closing the
 * file would drop the locks that the Java engine holds in it.
 */
public record Inspection(MessageLayout layout, boolean ended, List<Role> senders, List<Role> receivers) {
    /** Who has a role. One that is closed is free too, and for a place it means that its last holder closed it. */
    public enum Holder {
        FREE,
        HELD,
        DEAD
    }

    /** A lane's backlog is what its slowest receiver has yet to read. */
    public record Role(Holder holder, boolean closed, long backlogBytes) {}

    public static Inspection of(Path file) throws IOException {
        OpenFiles.sizeOfRegular(file);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
                Arena arena = Arena.ofConfined()) {
            MessageLayout layout = Header.read(file.toString(), channel);
            var queue = new QueueMemory(channel.map(FileChannel.MapMode.READ_ONLY, 0, layout.size(), arena), layout);
            if (!queue.hasPossiblePositions()) {
                throw Mapping.damaged(file.toString()).getCause();
            }
            var roles = new Roles(queue, new ChannelLocks(channel));
            List<Role> all = IntStream.range(0, layout.roles())
                    .mapToObj(role -> describe(queue, roles, role))
                    .toList();
            return new Inspection(
                    layout, queue.hasEnded(), all.subList(0, layout.lanes()), all.subList(layout.lanes(), all.size()));
        }
    }

    private static Role describe(QueueMemory queue, Roles roles, int role) {
        int status = queue.status(role);
        Holder holder = !QueueMemory.isHeld(status) ? Holder.FREE : roles.hasDied(role) ? Holder.DEAD : Holder.HELD;
        long backlog = role >= queue.layout.lanes()
                ? queue.backlog(role - queue.layout.lanes())
                : IntStream.range(0, queue.layout.places())
                        .mapToLong(place -> queue.backlog(role, place))
                        .max()
                        .orElse(0);
        return new Role(holder, status == QueueMemory.ENDED, backlog);
    }
}
