package io.fenceline.bench.run;

import io.fenceline.bench.probe.Jvm;
import io.fenceline.cpu.Topology;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What figures depend on besides the code. It names neither the host nor the user, since results get published. */
public final class Environment {
    private Environment() {}

    public static Map<String, String> describe() {
        Topology topology = Topology.system();
        List<String> compiler = linesOf(Jvm.program("compiler.txt"));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        facts.put("Processor", processor());
        facts.put(
                "Topology",
                topology.online().size() + " CPUs, "
                        + topology.online().stream()
                                .mapToObj(topology::siblings)
                                .distinct()
                                .count() + " cores, "
                        + topology.sockets().size() + " socket(s), "
                        + topology.numaNodes().size() + " NUMA node(s)");
        facts.put("Memory", field("/proc/meminfo", "MemTotal").orElse("unknown"));
        facts.put("System", properties("os.name", "os.version", "os.arch"));
        facts.put("JDK", properties("java.vm.vendor", "java.vm.name", "java.runtime.version"));
        facts.put(
                "JVM flags",
                String.join(" ", Jvm.WORKER_OPTIONS)
                        + " --enable-native-access=ALL-UNNAMED; -XX:+AlwaysPreTouch where values are boxed");
        facts.put("Compiler", compiler.isEmpty() ? "unknown" : compiler.getFirst());
        facts.put(
                "Compiler flags",
                compiler.size() < 2 ? "unknown" : compiler.get(1).strip());
        return facts;
    }

    private static String processor() {
        String info = "/proc/cpuinfo";
        return field(info, "model name")
                        .or(() -> field(info, "CPU part").map("ARM part "::concat))
                        .orElse("unknown")
                + field(info, "cpu family").map(", family "::concat).orElse("")
                + (field(info, "flags").orElse("").contains("hypervisor") ? ", virtual machine" : "");
    }

    private static String properties(String... names) {
        return Stream.of(names).map(System::getProperty).collect(Collectors.joining(" "));
    }

    private static Optional<String> field(String file, String name) {
        return linesOf(Path.of(file)).stream()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2 && parts[0].strip().equals(name))
                .map(parts -> parts[1].strip())
                .findFirst();
    }

    private static List<String> linesOf(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (IOException unknown) {
            return List.of();
        }
    }
}
