package dev.ringdown.pipeline;

import static dev.ringdown.pipeline.Rig.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.cli.Outcome;
import dev.ringdown.wire.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Output is never lost to an aborted transaction in silence. Each unreadable message gives one rejection. */
@Timeout(400)
class LostOutputTest {
    private static final String LOSS = "output to rig.rejected is lost";

    @TempDir
    Path folder;

    @Test
    void aTimeoutThatIsTooShortIsRefusedAndAnAbortedLastCommitFailsTheStop() throws Exception {
        try (Rig rig = new Rig(folder, 1)) {
            String servers = rig.kafka().bootstrapServers();
            Outcome refused = Outcome.of(
                    "run",
                    "--bootstrap-servers=" + servers,
                    "--checkpoint-interval=30",
                    "--kafka-property=transaction.timeout.ms=10000");
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err())
                    .hasLineCount(1)
                    .contains("transaction.timeout.ms is 10000", "every 30 s (--checkpoint-interval", "to 900000");

            JobSettings settings =
                    JobSettings.defaults().withParallelism(1).withCheckpointInterval(Duration.ofMinutes(5));
            KafkaEndpoint hasty = new KafkaEndpoint(servers, TOPICS, Map.of("transaction.timeout.ms", "10000"));
            Reprocessing stretch = new Reprocessing(Instant.EPOCH, Instant.now(), new Topics("again"));
            assertThatThrownBy(() -> RingdownJob.startOnKafka(hasty, settings)).hasMessageContaining("too short");
            assertThatThrownBy(() -> RingdownJob.startReprocessing(hasty, stretch, settings))
                    .hasMessageContaining("too short");

            send(rig, "lost");
            try (RunningJob job =
                            RingdownJob.startOnKafka(rig.kafka(), settings.withStateDir(folder.resolve("state")));
                    Admin admin = Admin.create(rig.kafka().properties(Map.of()))) {
                String id = awaitTransaction(admin, TransactionState.ONGOING);
                awaitWritten(admin);
                // What a second job with the same prefix does as it starts.
                admin.fenceProducers(List.of(id)).all().get();

                assertThatThrownBy(job::close).isInstanceOf(JobFailure.class).hasMessageContaining(LOSS);
            }
        }
    }

    @Test
    @Tag("fault")
    void aJobThatIsSuspendedPastTheTimeoutFailsUntilTheLossIsAccepted() throws Exception {
        String state = "--state-dir=" + folder.resolve("state");
        try (Rig rig = new Rig(folder, 1);
                Admin admin = Admin.create(rig.kafka().properties(Map.of()))) {
            Instant from = Instant.now();
            send(rig, "first");
            Process first = rig.run(
                    "first.log", state, "--checkpoint-interval=12", "--kafka-property=transaction.timeout.ms=20000");
            // A checkpoint has just passed, so the next is far off.
            rig.await(TOPICS.rejected(), all -> !all.isEmpty());
            send(rig, "second");
            awaitTransaction(admin, TransactionState.ONGOING);
            awaitWritten(admin);
            signal("STOP", first);
            awaitTransaction(admin, TransactionState.COMPLETE_ABORT);
            signal("CONT", first);
            assertThat(first.waitFor()).isOne();
            assertThat(lastLine("first.log")).contains(LOSS, "ringdown run --from");

            // As a service manager would, with the setting that an earlier loss left behind.
            assertThat(rig.run("second.log", state, "--accept-loss-until=" + from)
                            .waitFor())
                    .isOne();
            assertThat(lastLine("second.log")).contains(LOSS);
            Matcher advice = Pattern.compile("--accept-loss-until (\\S+Z)").matcher(lastLine("second.log"));
            assertThat(advice.find()).isTrue();

            send(rig, "third");
            Process third = rig.run("third.log", state, "--accept-loss-until=" + advice.group(1));
            rig.await(TOPICS.rejected(), all -> all.size() >= 2);
            third.destroy();
            assertThat(third.waitFor()).isZero();
            assertThat(folder.resolve("third.log")).content().contains("from its last checkpoint");
            assertThat(rig.await(TOPICS.rejected(), all -> true)).hasSize(2).noneMatch(json -> json.contains("second"));

            Process again =
                    rig.run("again.log", "--from=" + from, "--until=" + advice.group(1), "--output-prefix=again");
            assertThat(again.waitFor()).isZero();
            assertThat(Rig.about("second", rig.await("again.rejected", all -> true)))
                    .hasSize(1);
        }
    }

    private static void send(Rig rig, String text) throws Exception {
        rig.send(List.of(new Shift.Input("unit", text)));
    }

    private String lastLine(String log) throws Exception {
        List<String> lines = Files.readAllLines(folder.resolve(log));
        return lines.get(lines.size() - 1);
    }

    private static void signal(String name, Process process) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    private static String awaitTransaction(Admin admin, TransactionState state) throws Exception {
        while (true) {
            for (TransactionListing transaction : admin.listTransactions().all().get()) {
                if (transaction.transactionalId().startsWith(TOPICS.rejected()) && transaction.state() == state) {
                    return transaction.transactionalId();
                }
            }
            Thread.sleep(50);
        }
    }

    /** A record that still lingers in the producer would fail the checkpoint, and so be written again. */
    private static void awaitWritten(Admin admin) throws Exception {
        TopicPartition partition = new TopicPartition(TOPICS.rejected(), 0);
        while (admin.describeProducers(List.of(partition)).partitionResult(partition).get().activeProducers().stream()
                .noneMatch(producer -> producer.currentTransactionStartOffset().isPresent())) {
            Thread.sleep(50);
        }
    }
}
