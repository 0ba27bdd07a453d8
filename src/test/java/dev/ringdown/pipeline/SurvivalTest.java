package dev.ringdown.pipeline;

import static dev.ringdown.pipeline.Rig.TOPICS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whatever befalls the job, its committed output is an undisturbed run's. */
@Tag("fault")
@Timeout(300)
class SurvivalTest {
    private static final JobSettings SETTINGS = JobSettings.defaults()
            .withLimits(Limits.defaults().with(null, Limit.SILENT_AFTER_S, 3600))
            .withCheckpointInterval(Duration.ofSeconds(1))
            .withParallelism(2);

    /** For a job that the test leaves waiting in mid ring-down. */
    private static final Duration NEVER_QUIET = Duration.ofMinutes(10);

    private static final String NO_RESTARTS = "flink_jobmanager_job_numRestarts\\S* 0\\.0\n";

    private static final String SLEEPER = "sleeper-";

    private final Shift shift = new Shift();
    private final List<Decoded> sent = new ArrayList<>();

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void startBroker() throws Exception {
        rig = new Rig(folder, 3);
    }

    @AfterEach
    void stopEverything() throws IOException {
        rig.close();
    }

    private void send(List<Shift.Input> inputs) throws Exception {
        sent.addAll(rig.send(inputs));
    }

    @Test
    void runIsKilledInMidRingdownAndStartedAgain() throws Exception {
        String state = "--state-dir=" + folder.resolve("state");
        send(shift.before());
        Process first = rig.run("first.log", state, "--quiet-after=600");
        rig.awaitTheCut();

        assertThat(rig.run("refused.log", state).waitFor()).isNotZero();
        assertThat(folder.resolve("refused.log")).content().contains("another job is using the state directory");

        // Two more strikes and the start of a third, so that the job dies with output in an open transaction.
        int more = 2 * Strikes.FRAMES_PER_STRIKE + 1;
        send(shift.after().subList(0, more));
        Thread.sleep(1000);
        assertThat(first.destroyForcibly().waitFor()).isEqualTo(128 + 9);

        assertThat(folder.resolve("first.log")).content().doesNotContain("FAILED");

        send(shift.after().subList(more, shift.after().size()));
        Process second = rig.run("second.log", state, "--quiet-after=1", "--checkpoint-interval=1");
        Path undisturbed = rig.undisturbed(sent);
        rig.awaitAsMuchAs(undisturbed, TOPICS);
        second.destroy();
        assertThat(second.waitFor()).isZero();
        assertThat(folder.resolve("second.log")).content().contains("from its last checkpoint");
        rig.assertSameAs(undisturbed, TOPICS);
    }

    @Test
    void runIsKilledOnRocksDbWhileACrowdOfSleepersWaitsToBeFinished() throws Exception {
        send(shift.before());
        send(shift.after());
        send(IntStream.range(0, 600).mapToObj(SurvivalTest::burst).toList());
        String state = "--state-dir=" + folder.resolve("state");
        String[] options = {state, "--state-backend=rocksdb", "--quiet-after=1", "--checkpoint-interval=1"};
        Path undisturbed = rig.undisturbed(sent);
        int all = Rig.about(SLEEPER, Files.readAllLines(undisturbed.resolve(Output.ESTIMATES.fileName())))
                .size();

        Process first = rig.run("first.log", options);
        rig.await(TOPICS.estimates(), some -> !Rig.about(SLEEPER, some).isEmpty());
        assertThat(first.destroyForcibly().waitFor()).isEqualTo(128 + 9);

        InetSocketAddress address = freeAddress();
        Process second = rig.run(
                "second.log",
                Stream.concat(Stream.of(options), Stream.of("--metrics-port=" + address.getPort()))
                        .toArray(String[]::new));
        rig.awaitAsMuchAs(undisturbed, TOPICS);
        String metrics = scrape(address);
        assertThat(sum(metrics, "ringdown_frames")).as("frames read again").isZero();
        assertThat(sum(metrics, "ringdown_fits"))
                .as("estimates that the kill left to be made")
                .isBetween(1L, all - 1L);
        assertThat(metrics).containsPattern("ringdown_queuedSensors\\S* 0").contains("ringdown_secondsBehind");
        second.destroy();
        assertThat(second.waitFor()).isZero();
        rig.assertSameAs(undisturbed, TOPICS);
    }

    private static Shift.Input burst(int number) {
        Sensor sensor = new Sensor(SLEEPER + number, "vibration");
        Frame frame = Bursts.of(number, new Timestamp(Strikes.EPOCH, 0));
        return new Shift.Input(sensor.unit(), Strikes.json(new SensorFrame(sensor, frame, Origin.UNKNOWN)));
    }

    /** As docs/operations.md advises: with the producers paused, and the job's group at the end of the topic. */
    @Test
    void partitionsAreAddedInMidRingdownOnceTheJobHasCaughtUp() throws Exception {
        Path undisturbed;
        send(shift.before());
        try (RunningJob job = RingdownJob.startOnKafka(rig.kafka(), SETTINGS.withQuietAfter(Duration.ofSeconds(15)));
                Admin admin = Admin.create(rig.kafka().properties(Map.of()))) {
            while (committedRecords(admin) < sent.size()) {
                Thread.sleep(200);
            }
            admin.createPartitions(Map.of(TOPICS.samples(), NewPartitions.increaseTo(7)))
                    .all()
                    .get();
            send(shift.after());
            undisturbed = rig.undisturbed(sent);
            rig.awaitAsMuchAs(undisturbed, TOPICS);
            assertThat(job.hasEnded()).isFalse();
        }
        assertThat(sent.stream()
                        .filter(Decoded.Samples.class::isInstance)
                        .map(samples -> ((Decoded.Samples) samples).frames().get(0))
                        .filter(frame -> frame.sensor().unit().equals(Shift.STRUCK))
                        .map(frame -> frame.origin().partition())
                        .distinct())
                .as("the partitions of the unit that was ringing")
                .hasSize(2);
        rig.assertSameAs(undisturbed, TOPICS);
    }

    private static long committedRecords(Admin admin) throws Exception {
        return admin
                .listConsumerGroupOffsets(TOPICS.prefix() + ".job")
                .partitionsToOffsetAndMetadata()
                .get()
                .values()
                .stream()
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    @Test
    void theBrokerIsAwayForLongerThanASensorMayBeQuiet() throws Exception {
        Duration quiet = Duration.ofSeconds(15);
        RunningJob job = RingdownJob.startOnKafka(rig.kafka(), SETTINGS.withQuietAfter(quiet));
        Path undisturbed;
        try (job) {
            send(shift.before());
            rig.awaitTheCut();
            rig.stopBrokerFor(quiet);
            send(shift.after());
            undisturbed = rig.undisturbed(sent);
            rig.awaitAsMuchAs(undisturbed, TOPICS);
        }
        rig.assertSameAs(undisturbed, TOPICS);
    }

    @Test
    void aSavepointMovesFromHeapToRocksDbAndBackAtOtherParallelisms() throws Exception {
        JobSettings kept = SETTINGS.withStateDir(folder.resolve("state")).withQuietAfter(NEVER_QUIET);
        send(shift.before());
        try (RunningJob job = RingdownJob.startOnKafka(rig.kafka(), kept.withParallelism(1))) {
            assertThat(job.isResumed()).isFalse();
            rig.awaitTheCut();
        }

        int more = 2 * Strikes.FRAMES_PER_STRIKE + 1;
        send(shift.after().subList(0, more));
        try (RunningJob job =
                RingdownJob.startOnKafka(rig.kafka(), kept.withParallelism(3).withStateBackend(StateBackend.ROCKSDB))) {
            assertThat(job.isResumed()).isTrue();
            rig.await(TOPICS.estimates(), all -> Rig.about(Shift.STRUCK, all).size() > Shift.LEARNT_STRIKES);
        }

        send(shift.after().subList(more, shift.after().size()));
        Path undisturbed = rig.undisturbed(sent);
        try (RunningJob job = RingdownJob.startOnKafka(rig.kafka(), kept.withQuietAfter(Duration.ofSeconds(1)))) {
            assertThat(job.isResumed()).isTrue();
            rig.awaitAsMuchAs(undisturbed, TOPICS);
        }
        rig.assertSameAs(undisturbed, TOPICS);
    }

    @Test
    void aBacklogIsReadAtFullSpeedOnRocksDbAndTheMetricsAccountForIt() throws Exception {
        send(shift.before());
        send(shift.after());
        int others = 100;
        for (int unit = 0; unit < others; unit++) {
            send(Strikes.frames("other-" + unit, 10).stream()
                    .map(frame -> new Shift.Input(frame.sensor().unit(), Strikes.json(frame)))
                    .toList());
        }
        Path undisturbed = rig.undisturbed(sent);
        InetSocketAddress address = freeAddress();
        JobSettings settings = SETTINGS.withStateBackend(StateBackend.ROCKSDB)
                .withQuietAfter(Duration.ofMillis(100))
                .withMetricsAddress(address);
        try (RunningJob job = RingdownJob.startOnKafka(rig.kafka(), settings)) {
            rig.awaitAsMuchAs(undisturbed, TOPICS);
            assertThat(job.hasEnded()).isFalse();
            String metrics = scrape(address);
            int estimates = rig.await(TOPICS.estimates(), all -> true).size();
            assertThat(sum(metrics, "ringdown_kind_estimates")).isEqualTo(estimates);
            assertThat(sum(metrics, "ringdown_fits")).isEqualTo(estimates);
            assertThat(sum(metrics, "ringdown_fitMicros")).isPositive();
            assertThat(sum(metrics, "ringdown_frames")).isEqualTo(sent.size() - 2);
            assertThat(sum(metrics, "ringdown_samples")).isEqualTo((sent.size() - 122L) * Strikes.FRAME_SAMPLES + 120);
            assertThat(sum(metrics, "ringdown_reason_rejections")).isEqualTo(2);
            assertThat(sum(metrics, "ringdown_repeats")).isOne();
            assertThat(sum(metrics, "ringdown_activeSensors")).isEqualTo(others + 3);
            assertThat(sum(metrics, "ringdown_knownSensors")).isEqualTo(others + 3);
            assertThat(metrics).containsPattern(NO_RESTARTS);
        }
        rig.assertSameAs(undisturbed, TOPICS);
    }

    @Test
    void aStretchIsReprocessedBesideTheLiveJob() throws Exception {
        send(List.of(new Shift.Input(Shift.HOT, "{\"too\":\"early\"}")));
        Instant from = nextMillisecond();
        int first = sent.size();
        send(shift.before());
        send(shift.after());
        List<Decoded> stretch = List.copyOf(sent.subList(first, sent.size()));
        Instant until = nextMillisecond();
        send(List.of(new Shift.Input(Shift.HOT, "{\"too\":\"late\"}")));

        assertThatThrownBy(() ->
                        RingdownJob.startReprocessing(rig.kafka(), new Reprocessing(from, until, TOPICS), SETTINGS))
                .hasMessageContaining("belong to a live job");
        Path undisturbed = rig.undisturbed(sent);
        try (RunningJob live = RingdownJob.startOnKafka(rig.kafka(), SETTINGS)) {
            Process again = rig.run("again.log", "--from=" + from, "--until=" + until, "--output-prefix=again");
            assertThat(again.waitFor()).isZero();
            assertThat(folder.resolve("again.log")).content().contains("Reprocessed");
            rig.awaitAsMuchAs(undisturbed, TOPICS);
            assertThat(live.hasEnded()).isFalse();
        }
        rig.assertSameAs(undisturbed, TOPICS);
        rig.assertSameAs(rig.undisturbed(stretch), new Topics("again"));
    }

    @Test
    void aReaderThatGetsItsFirstPartitionLateDoesNotRestartTheJob() throws Exception {
        KafkaEndpoint kafka = new KafkaEndpoint(
                rig.kafka().bootstrapServers(), TOPICS, Map.of("partition.discovery.interval.ms", "200"));
        InetSocketAddress address = freeAddress();
        JobSettings settings = SETTINGS.withParallelism(4)
                .withExactlyOnce(false)
                .withCheckpointInterval(Duration.ofMinutes(5))
                .withMetricsAddress(address);
        try (RunningJob job = RingdownJob.startOnKafka(kafka, settings);
                Admin admin = Admin.create(rig.kafka().properties(Map.of()))) {
            // Long enough, each time, for the readers to ask where their partitions end.
            Thread.sleep(2000);
            admin.createPartitions(Map.of(TOPICS.samples(), NewPartitions.increaseTo(4)))
                    .all()
                    .get();
            send(IntStream.range(0, 40)
                    .mapToObj(key -> new Shift.Input("key-" + key, "{}"))
                    .toList());
            rig.await(TOPICS.rejected(), all -> all.size() >= 40);
            Thread.sleep(2000);
            assertThat(scrape(address)).containsPattern(NO_RESTARTS);
            assertThat(job.hasEnded()).isFalse();
        }
    }

    private static Instant nextMillisecond() throws InterruptedException {
        Thread.sleep(2);
        return Instant.now();
    }

    private static InetSocketAddress freeAddress() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort());
        }
    }

    private static String scrape(InetSocketAddress address) throws IOException {
        try (InputStream in = URI.create("http://127.0.0.1:" + address.getPort() + "/metrics")
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static long sum(String metrics, String name) {
        return metrics.lines()
                .filter(line -> line.startsWith("flink_taskmanager_job_task_operator_" + name + "{"))
                .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
