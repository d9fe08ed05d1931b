package io.fenceline.internal.cli;

import io.fenceline.internal.message.file.Inspection;
import io.fenceline.internal.message.file.Inspection.Role;
import io.fenceline.internal.message.layout.MessageLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What {@code inspect} prints. */
final class FileReport {
    private final Path file;
    private final Inspection found;
    private final MessageLayout layout;

    FileReport(Path file) throws IOException {
        this.file = file;
        this.found = Inspection.of(file);
        this.layout = found.layout();
    }

    Object facts() {
        return Json.object(
                "file", file,
                "version", layout.version(),
                "fileBytes", layout.size(),
                "capacityBytes", layout.capacity(),
                "maxLength", layout.longest(),
                "observable", layout.observable(),
                "ended", found.ended(),
                "senders", facts("lane", found.senders()),
                "receivers", facts("place", found.receivers()));
    }

    private static Object facts(String numbering, List<Role> roles) {
        return IntStream.range(0, roles.size())
                .mapToObj(number -> Json.object(
                        numbering,
                        number,
                        "state",
                        roles.get(number).holder().name().toLowerCase(Locale.ROOT),
                        "closed",
                        roles.get(number).closed(),
                        "backlogBytes",
                        roles.get(number).backlogBytes()))
                .toList();
    }

    String text() {
        List<String> lines = new ArrayList<>(List.of(
                "File:       " + Json.printable(file.toString()) + ", " + layout.size() + " bytes",
                "Format:     version " + layout.version(),
                "Capacity:   " + layout.capacity() + " bytes for each sender, in messages of up to " + layout.longest(),
                "Observable: " + (layout.observable() ? "yes" : "no"),
                "Stream:     " + (found.ended() ? "ended" : "open")));
        addRoles(lines, "Sender", found.senders());
        addRoles(lines, "Receiver", found.receivers());
        return String.join(System.lineSeparator(), lines);
    }

    /** Neighbours that are alike share a line, since most of a thousand lanes may be free. */
    private static void addRoles(List<String> lines, String kind, List<Role> roles) {
        for (int first = 0, end = 1; first < roles.size(); first = end++) {
            Role role = roles.get(first);
            while (end < roles.size() && roles.get(end).equals(role) && role.holder() == Inspection.Holder.FREE) {
                end++;
            }
            String state = switch (role.holder()) {
                case FREE -> role.closed() ? "free (closed)" : "free";
                case HELD -> "held";
                case DEAD -> "left by a dead holder";
            };
            String name = end - first == 1 ? kind + " " + first : kind + "s " + first + " to " + (end - 1);
            lines.add("%-11s %s, backlog %s bytes".formatted(name + ":", state, role.backlogBytes()));
        }
    }
}
