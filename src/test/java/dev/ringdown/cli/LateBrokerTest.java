package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The services, each in a process of its own, started before their broker. */
@Timeout(300)
class LateBrokerTest {
    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endProcesses() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void servicesWaitForTheBrokerAndCanBeStoppedMeanwhile() throws Exception {
        int port;
        Process job;
        Process console;
        // It holds the port, and answers as little as a broker that is too busy.
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getAllByName("127.0.0.1")[0])) {
            port = silent.getLocalPort();
            String servers = "--bootstrap-servers=127.0.0.1:" + port;
            job = launch("job", "run", servers, "--parallelism=1");
            console = launch("console", "console", servers, "--port=0");
            Process stopped = launch("stopped", "run", servers);

            Outcome once = Outcome.of(
                    "run",
                    servers,
                    "--from=2026-01-05T10:00:00Z",
                    "--until=2026-01-05T11:00:00Z",
                    "--output-prefix=again");
            assertThat(once.status()).isOne();
            assertThat(once.err()).hasLineCount(1).contains("no Kafka broker answers");

            await(job, "job", "Still trying");
            await(console, "console", "no Kafka broker answers at 127.0.0.1:" + port);
            await(stopped, "stopped", "Still trying");
            stopped.destroy();
            assertThat(stopped.waitFor()).isZero();
        }
        try (EmbeddedKafka broker = EmbeddedKafka.start(port, folder)) {
            await(job, "job", "The job is reading ringdown.samples at " + broker.bootstrapServers());
            await(console, "console", "The console is at");
            console.destroy();
            assertThat(console.waitFor()).isZero();
            job.destroy();
            assertThat(job.waitFor())
                    .as(Files.readString(folder.resolve("job")))
                    .isZero();
        }
    }

    private Process launch(String log, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx512m",
                "-Djava.io.tmpdir=" + folder,
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
        processes.add(process);
        return process;
    }

    private void await(Process process, String log, String words) throws IOException, InterruptedException {
        while (!Files.readString(folder.resolve(log)).contains(words)) {
            assertThat(process.isAlive())
                    .as(Files.readString(folder.resolve(log)))
                    .isTrue();
            Thread.sleep(100);
        }
    }
}
