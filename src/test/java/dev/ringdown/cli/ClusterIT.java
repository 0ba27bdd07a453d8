package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.RingdownJob;
import dev.ringdown.pipeline.RunningJob;
import dev.ringdown.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The packaged job jar on a real cluster. A failure leaves the processes' logs in the temporary folder. */
@Tag("fault")
class ClusterIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String SECRET = "not-for-the-page";

    /** Longer than the test, so that its pauses finish no ring-down. */
    private static final Duration QUIET = Duration.ofHours(1);

    private static EmbeddedKafka broker;
    private static Admin admin;
    private static List<String> samples;
    private static List<String> undisturbed;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @BeforeAll
    static void runUndisturbed(@TempDir Path shared) throws Exception {
        broker = EmbeddedKafka.start(0, shared);
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
        Path file = shared.resolve("fleet.jsonl");
        Outcome.of("simulate", "--units=6", "--duration=60", "--fault=cabinet-1/A2:drumming:10-35", "--out", file);
        samples = Files.readAllLines(file);

        Topics topics = create("calm");
        send(topics, 0, 100);
        JobSettings settings = JobSettings.defaults()
                .withParallelism(1)
                .withQuietAfter(QUIET)
                .withCheckpointInterval(Duration.ofSeconds(1))
                .withStateDir(shared.resolve("state"));
        try (RunningJob job =
                RingdownJob.startOnKafka(new KafkaEndpoint(broker.bootstrapServers(), topics, Map.of()), settings)) {
            awaitCheckpointOf(topics, 100);
            assertThat(job.hasEnded()).isFalse();
        }
        undisturbed = committed(topics);
        assertThat(undisturbed).hasSizeGreaterThan(20).anyMatch(message -> message.contains("sustained_oscillation"));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    @Test
    void theComposeClusterLosesATaskManagerAndThenItsJobManagerButNoOutput() throws Exception {
        Topics topics = create(Topics.DEFAULT_PREFIX);
        Path settings = settings();
        try (FlinkProcesses flink = cluster(topics, settings.toString())) {
            flink.installJobJar();
            Process jobManager = flink.start(DeployFiles.command("jobmanager", settings));
            Process victim = flink.start(DeployFiles.command("taskmanager", settings));
            flink.start(DeployFiles.command("taskmanager", settings));
            send(topics, 0, 30);
            await(
                    "a running job",
                    () -> !jobManager.isAlive()
                            || flink.job("").path("state").asText().equals("RUNNING"));
            assertThat(jobManager.isAlive()).as(flink.logs()).isTrue();
            awaitCheckpointOf(topics, 30);
            assertThat(flink.job("").get("vertices"))
                    .allMatch(task -> task.get("parallelism").asInt() == 2);

            send(topics, 30, 50);
            FlinkProcesses.kill(victim);
            send(topics, 50, 60);
            flink.start(DeployFiles.command("taskmanager", settings));
            awaitCheckpointOf(topics, 60);
            assertThat(flink.job("/checkpoints").at("/counts/restored").asInt()).isPositive();

            send(topics, 60, 80);
            FlinkProcesses.kill(jobManager);
            send(topics, 80, 100);
            flink.start(DeployFiles.command("jobmanager", settings));

            assertUndisturbedOutputAndNoSecret(flink, topics);
        }
    }

    @Test
    void flinkRunTakesTheJarAndItsParallelism() throws Exception {
        Topics topics = create("session");
        try (FlinkProcesses flink = cluster(topics, "")) {
            flink.start(List.of("jobmanager"));
            flink.start(List.of("taskmanager"));
            send(topics, 0, 100);
            await("a JobManager", () -> flink.get("/jobs").has("jobs"));
            Process client =
                    flink.client("run", "-d", "-p", "1", FlinkProcesses.JOB_JAR.toString(), "--config=" + settings());
            assertThat(client.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
            assertThat(client.exitValue()).as(flink.logs()).isZero();

            assertUndisturbedOutputAndNoSecret(flink, topics);
        }
    }

    private void assertUndisturbedOutputAndNoSecret(FlinkProcesses flink, Topics topics) throws Exception {
        awaitCheckpointOf(topics, 100);
        int checkpoints = flink.job("/checkpoints").at("/counts/completed").asInt();
        await(
                "the last commit",
                () -> flink.job("/checkpoints").at("/counts/completed").asInt() > checkpoints);
        assertThat(committed(topics)).containsExactlyInAnyOrderElementsOf(undisturbed);

        assertThat(folder.resolve("state")).isDirectoryRecursivelyContaining("glob:**/_metadata");

        String page = "" + flink.get("/jobmanager/config") + flink.get("/jobmanager/environment") + flink.job("")
                + flink.job("/config") + flink.job("/jobmanager/config") + flink.job("/exceptions");
        assertThat(page).contains("Ringdown").doesNotContain(SECRET);
        assertThat(flink.logs()).contains("ssl.key.password = [hidden]").doesNotContain(SECRET);
    }

    private FlinkProcesses cluster(Topics topics, String configured) throws IOException {
        return new FlinkProcesses(
                folder.resolve("flink"),
                Map.of(
                        "RINGDOWN_CONFIG",
                        DeployFiles.services()
                                .at("/jobmanager/environment/RINGDOWN_CONFIG")
                                .asText()
                                .replace(DeployFiles.MOUNTED_SETTINGS, configured),
                        "RINGDOWN_BOOTSTRAP_SERVERS",
                        broker.bootstrapServers(),
                        "RINGDOWN_TOPIC_PREFIX",
                        topics.prefix(),
                        "RINGDOWN_QUIET_AFTER",
                        Long.toString(QUIET.toSeconds()),
                        "RINGDOWN_KAFKA_PROPERTY",
                        "ssl.key.password=" + SECRET,
                        "RINGDOWN_TOKEN",
                        "a setting of the console, which the job must pass over"));
    }

    private Path settings() throws IOException {
        return Files.writeString(
                folder.resolve("ringdown.yaml"),
                Files.readString(DeployFiles.SETTINGS)
                        .replace("/var/lib/ringdown", folder.resolve("state").toString()));
    }

    private static Topics create(String prefix) throws Exception {
        Topics topics = new Topics(prefix);
        admin.createTopics(topics.all().stream()
                        .map(name -> new NewTopic(name, name.equals(topics.samples()) ? 4 : 1, (short) 1))
                        .toList())
                .all()
                .get();
        return topics;
    }

    private static void send(Topics topics, int fromPercent, int untilPercent) throws Exception {
        // A new partition may refuse the first batch and take the second, after which the first is refused for good.
        List<Future<?>> receipts = new ArrayList<>();
        ObjectMapper json = new ObjectMapper();
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers(), "max.in.flight.requests.per.connection", 1),
                new StringSerializer(),
                new StringSerializer())) {
            for (String line : samples.subList(count(fromPercent), count(untilPercent))) {
                receipts.add(producer.send(new ProducerRecord<>(
                        topics.samples(), json.readTree(line).get("unit").asText(), line)));
            }
        }
        for (Future<?> receipt : receipts) {
            receipt.get();
        }
    }

    private static int count(int percent) {
        return samples.size() * percent / 100;
    }

    /** The job commits its offsets when a checkpoint completes. */
    private static void awaitCheckpointOf(Topics topics, int percent) throws Exception {
        await(
                "a checkpoint of " + percent + "% of the input",
                () -> count(percent)
                        == admin
                                .listConsumerGroupOffsets(topics.prefix() + ".job")
                                .partitionsToOffsetAndMetadata()
                                .get()
                                .values()
                                .stream()
                                .filter(Objects::nonNull)
                                .mapToLong(OffsetAndMetadata::offset)
                                .sum());
    }

    /** Leaves out statuses and silences, which go by the wall clock. */
    private static List<String> committed(Topics topics) throws Exception {
        List<TopicPartition> partitions = List.of(
                new TopicPartition(topics.estimates(), 0),
                new TopicPartition(topics.summaries(), 0),
                new TopicPartition(topics.anomalies(), 0),
                new TopicPartition(topics.rejected(), 0));
        List<String> messages = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers(), "isolation.level", "read_committed"),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            await("the end of the output", () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> messages.add(record.value()));
                return partitions.stream().allMatch(partition -> consumer.position(partition) >= ends.get(partition));
            });
        }
        messages.removeIf(message -> message.contains("sensor_silent"));
        return messages;
    }

    private static void await(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("waiting for " + what)
                    .isLessThan(PATIENCE);
            Thread.sleep(250);
        }
    }
}
