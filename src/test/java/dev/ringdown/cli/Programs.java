package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs in processes of their own, each with a log in one folder. Closing kills them. */
public final class Programs implements AutoCloseable {
    private final Path folder;
    private final Map<Process, Path> logs = new LinkedHashMap<>();

    public Programs(Path folder) {
        this.folder = folder;
    }

    /** The command line that runs Ringdown from the tests' classes. */
    public static List<String> ringdown(Path temporaryFolder) {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx512m",
                "-Djava.io.tmpdir=" + temporaryFolder,
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    }

    /** The path of one of Mosquitto's programs. Without it the test is skipped, except in CI. */
    public static String mosquitto(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || Boolean.getBoolean("mosquitto.required"), "no " + name + " on PATH");
        return found.orElseThrow().toString();
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public Process ringdown(String... arguments) throws IOException {
        List<String> command = ringdown(folder);
        command.addAll(List.of(arguments));
        return start(new ProcessBuilder(command));
    }

    public Process start(ProcessBuilder builder) throws IOException {
        Path log = Files.createTempFile(folder, "process", ".log");
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        logs.put(process, log);
        return process;
    }

    public String log(Process process) throws IOException {
        return Files.readString(logs.get(process));
    }

    /** Waits until a running program has printed these words. */
    public Process await(Process process, String words) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plusSeconds(120);
        while (!log(process).contains(words)) {
            assertThat(process.isAlive() && Instant.now().isBefore(deadline))
                    .as(log(process))
                    .isTrue();
            Thread.sleep(100);
        }
        return process;
    }

    public static void kill(Process process) {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        logs.keySet().forEach(Programs::kill);
    }
}
