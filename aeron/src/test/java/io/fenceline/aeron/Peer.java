package io.fenceline.aeron;

import static org.assertj.core.api.Assertions.assertThat;

import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/**
 * A JVM with a driver of its own. Its tasks are "send PORT COUNT", "receive PORT", "dawdle PORT", which receives slowly, and "drive
 * FOLDER". It prints "ready", then "flowing" after a first value, and at the end the count or the exception.
 */
final class Peer implements AutoCloseable {
    static final String OPENS = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

    private final Process process;
    private List<Path> folders = List.of();

    Peer(List<String> options, Object... task) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(Program.class.getName());
        Stream.of(task).map(Object::toString).forEach(command::add);
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    static Peer that(Object... task) throws IOException {
        return new Peer(List.of(OPENS), task);
    }

    Peer said(String line) throws IOException {
        assertThat(process.inputReader().readLine()).isEqualTo(line);
        if (line.equals("ready")) {
            folders = Procs.driverFoldersOf(process.pid());
        }
        return this;
    }

    /** All that it prints from here to its end. */
    List<String> rest() {
        List<String> lines = process.inputReader().lines().toList();
        process.onExit().join();
        return lines;
    }

    String outcome() {
        return rest().getLast();
    }

    long pid() {
        return process.pid();
    }

    /** Those that its driver had when it said that it was ready. */
    List<Path> folders() {
        return folders;
    }

    /** By SIGKILL. */
    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
        folders.forEach(folder -> IoUtil.delete(folder.toFile(), true));
    }

    public static final class Program {
        public static void main(String[] args) throws InterruptedException {
            if (args[0].equals("drive")) {
                MediaDriver.launch(
                        new MediaDriver.Context().aeronDirectoryName(args[1]).threadingMode(ThreadingMode.SHARED));
                System.out.println("ready");
                Thread.sleep(Duration.ofMinutes(5));
            }
            var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1]));
            try (RemoteQueues remote = RemoteQueues.embedded()) {
                System.out.println(
                        args[0].equals("send")
                                ? send(remote.longSender(address), Long.parseLong(args[2]))
                                : receive(remote.longReceiver(address), args[0].equals("dawdle")));
            } catch (RuntimeException e) {
                System.out.println(e);
            }
        }

        private static long send(LongSender out, long count) throws InterruptedException {
            System.out.println("ready");
            try (out) {
                for (long value = 0; value < count; value++) {
                    out.put(value);
                }
            }
            return count;
        }

        private static long receive(LongReceiver in, boolean dawdles) throws InterruptedException {
            System.out.println("ready");
            long next = 0;
            for (long value; (value = in.take()) != LongQueue.EMPTY; next++) {
                if (value != next) {
                    throw new IllegalArgumentException(value + " came in place of " + next);
                }
                if (next == 0) {
                    System.out.println("flowing");
                }
                if (dawdles && next % 100_000 == 0) {
                    // The first pause outlasts every timeout of Aeron's, and the sender's close.
                    Thread.sleep(next == 0 ? 12_000 : 300);
                }
            }
            return next;
        }
    }
}
