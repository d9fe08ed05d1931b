package io.fenceline.aeron;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What Linux tells of a process that a test has started. */
final class Procs {
    private Procs() {}

    static List<Path> driverFoldersOf(long pid) throws IOException {
        return Pattern.compile("/\\S*/fenceline-aeron-\\d+")
                .matcher(Files.readString(Path.of("/proc/" + pid + "/maps")))
                .results()
                .map(MatchResult::group)
                .distinct()
                .map(Path::of)
                .toList();
    }

    /** The local addresses of its UDP sockets, in the kernel's hexadecimal. */
    static List<String> udpAddressesOf(long pid) throws IOException {
        List<String> sockets = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + pid + "/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                sockets.add(Files.readSymbolicLink(descriptor).toString());
            }
        }
        List<String> lines = new ArrayList<>();
        for (Path table : List.of(Path.of("/proc/net/udp"), Path.of("/proc/net/udp6"))) {
            lines.addAll(Files.exists(table) ? Files.readAllLines(table) : List.of());
        }
        return lines.stream()
                .map(line -> line.strip().split(" +", -1))
                .filter(fields -> sockets.contains("socket:[" + fields[9] + "]"))
                .map(fields -> fields[1].substring(0, fields[1].indexOf(':')))
                .toList();
    }
}
