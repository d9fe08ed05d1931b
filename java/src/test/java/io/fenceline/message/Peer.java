package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Programs;
import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One end of a message queue in a process of its own, in C or on an engine. Its tasks are "create"; "race", which
 * opens or creates a queue for all kinds and leaves a message in it; "receive"; "observe"; "send
 * FIRST END", and "stall FIRST END", which then stops for good in the middle of a message. It prints "ready", each number
 * that it receives, and "stalled", "end" or "died".
 */
final class Peer implements AutoCloseable {
    static final List<String> KINDS = List.of("C", "FFM", "JNI", "JAVA");

    private final Process process;

    Peer(String kind, Path file, Object... task) throws IOException {
        List<String> command = new ArrayList<>(
                switch (kind) {
                    case "C" ->
                        List.of(Programs.NATIVE
                                .resolve("native/test/message_peer")
                                .toString());
                    case "JAVA" -> Programs.java(Program.class, "-Dfenceline.engine=java");
                    default -> Programs.java(Program.class, "-Dfenceline.engine=" + kind, Programs.ALLOW_NATIVE);
                });
        command.add(file.toString());
        Stream.of(task).map(Object::toString).forEach(command::add);
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    Peer said(String line) throws IOException {
        assertThat(process.inputReader().readLine()).isEqualTo(line);
        return this;
    }

    /** All that it prints from here to its end. */
    List<String> rest() {
        return process.inputReader().lines().toList();
    }

    void tell() throws IOException {
        process.getOutputStream().close();
    }

    void signal(String name) throws Exception {
        Programs.output(List.of("sh", "-c", "kill -" + name + " " + process.pid()));
    }

    /** By SIGKILL, leaving its output to be read. */
    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    /** The twin of {@code message_peer.c}. */
    public static final class Program {
        public static void main(String[] args) throws Exception {
            Path file = Path.of(args[0]);
            try (MessageQueue queue = switch (args[1]) {
                case "create" -> MessageQueue.create(file, 4096);
                case "race" ->
                    MessageQueue.builder().senders(5).receivers(4).observable().openOrCreate(file, 4096);
                default -> MessageQueue.open(file);
            }) {
                if (args[1].equals("race")) {
                    MessageSender sender = queue.sender();
                    sender.put(Numbered.message(0));
                    sender.leave();
                } else if (args[1].equals("part")) {
                    part(queue.receiver(0), queue.receiver(1));
                } else if (args[1].equals("observe")) {
                    observe(queue.observer());
                } else if (args[1].equals("receive")) {
                    receive(queue.receiver());
                } else if (args.length == 4) {
                    send(queue.sender(), Long.parseLong(args[2]), Long.parseLong(args[3]), args[1].equals("stall"));
                }
            } catch (PeerDiedException e) {
                System.out.println("died");
            }
        }

        private static void send(MessageSender sender, long first, long end, boolean stalls)
                throws InterruptedException {
            System.out.println("ready");
            for (long number = first; number < end; number++) {
                sender.put(Numbered.message(number));
            }
            if (stalls) {
                sender.claim(16).set(ValueLayout.JAVA_LONG, 0, -1);
                System.out.println("stalled");
                Thread.sleep(Duration.ofMinutes(5));
            }
            System.out.println("end");
            sender.close();
        }

        /** For JVMs only: one receiver takes nothing and the other four messages, and at a word they part in different ways. */
        private static void part(MessageReceiver idle, MessageReceiver busy) throws Exception {
            System.out.println("ready");
            for (int i = 0; i < 4; i++) {
                busy.take();
            }
            System.in.read();
            busy.leave();
            idle.close();
        }

        private static void observe(MessageObserver observer) throws InterruptedException {
            System.out.println("ready");
            long seen = 0;
            for (byte[] message; (message = observer.take()) != null; seen++) {
                Numbered.numberOf(message);
            }
            System.out.println("seen or lost: " + (seen + observer.lost()));
            System.out.println("end");
        }

        private static void receive(MessageReceiver receiver) throws InterruptedException {
            System.out.println("ready");
            while (receiver.take((ring, at, length) -> System.out.println(Numbered.numberOf(ring, at, length)), 50)
                    > 0) {}
            System.out.println("end");
        }
    }
}
