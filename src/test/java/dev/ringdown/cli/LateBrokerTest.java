package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The services, each in a process of its own, started before their broker. */
@Timeout(300)
class LateBrokerTest {
    @TempDir
    Path folder;

    private Programs programs;

    @BeforeEach
    void open() {
        programs = new Programs(folder);
    }

    @AfterEach
    void endProcesses() {
        programs.close();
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
            job = programs.ringdown("run", servers, "--parallelism=1");
            console = programs.ringdown("console", servers, "--port=0");
            Process stopped = programs.ringdown("run", servers);

            Outcome once = Outcome.of(
                    "run",
                    servers,
                    "--from=2026-01-05T10:00:00Z",
                    "--until=2026-01-05T11:00:00Z",
                    "--output-prefix=again");
            assertThat(once.status()).isOne();
            assertThat(once.err()).hasLineCount(1).contains("no Kafka broker answers");

            programs.await(job, "Still trying");
            programs.await(console, "no Kafka broker answers at 127.0.0.1:" + port);
            programs.await(stopped, "Still trying");
            stopped.destroy();
            assertThat(stopped.waitFor()).isZero();
        }
        try (EmbeddedKafka broker = EmbeddedKafka.start(port, folder)) {
            programs.await(job, "The job is reading ringdown.samples at " + broker.bootstrapServers());
            programs.await(console, "The console is at");
            console.destroy();
            assertThat(console.waitFor()).isZero();
            job.destroy();
            assertThat(job.waitFor()).as(programs.log(job)).isZero();
        }
    }
}
