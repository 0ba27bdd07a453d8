package dev.ringdown.pipeline;

import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.pipeline.embedded.EmbeddedFlink;
import dev.ringdown.pipeline.embedded.StateDirectory;
import dev.ringdown.wire.Topics;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** Runs and times jobs against a broker of its own. */
final class BenchRunner implements AutoCloseable {
    record Case(BenchJob job, BenchWorkload workload, StateBackend backend, int parallelism) {}

    /** {@code trueShare} is NaN for a job with no estimates, and {@code stateBytes} is that of its last checkpoint. */
    record Result(
            double samplesPerSecond,
            double samplesPerCpuSecond,
            double compilingShare,
            double trueShare,
            long stateBytes) {}

    private static final int SAMPLE_PARTITIONS = 4;
    private static final long POLL_MILLIS = 25;
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** The first part warms the job and lets it learn its hums. In the last, one reader may have run dry. */
    private static final double TIMED_FROM = 0.35;

    private static final double TIMED_UNTIL = 0.9;

    private final Path folder = Files.createTempDirectory("ringdown-bench");
    private final EmbeddedKafka broker = EmbeddedKafka.start(0, folder.resolve("kafka"));
    private final Map<BenchWorkload, Long> samplesOnTopic = new HashMap<>();
    private int runs;

    BenchRunner() throws IOException {}

    Result run(Case measured) throws IOException, ExecutionException, InterruptedException {
        BenchWorkload workload = measured.workload();
        KafkaEndpoint input = endpoint(workload.topics());
        if (!samplesOnTopic.containsKey(workload)) {
            create(input, List.of(input.topics().samples()), SAMPLE_PARTITIONS);
            samplesOnTopic.put(workload, workload.fill(input));
        }
        long all = samplesOnTopic.get(workload);
        KafkaEndpoint output = endpoint(new Topics("run-" + ++runs));
        create(output, output.topics().all(), 1);
        Path checkpoints = folder.resolve(output.topics().prefix());
        JobSettings settings = JobSettings.defaults()
                .withParallelism(measured.parallelism())
                .withStateBackend(measured.backend())
                .withStateDir(checkpoints);
        BenchClock.reset();
        BenchClock.Reading timed;
        long stateBytes;
        try (StateDirectory state = StateDirectory.open(checkpoints)) {
            Configuration configuration = RingdownJob.checkpointing(state, settings);
            StreamExecutionEnvironment job = Topology.environment(configuration, settings);
            measured.job().build(job, input, output, settings);
            try (EmbeddedFlink flink = EmbeddedFlink.submit(job.getStreamGraph().getJobGraph(), configuration)) {
                flink.awaitRunning();
                BenchClock.Reading from = awaitShare(TIMED_FROM, all, flink);
                timed = awaitShare(TIMED_UNTIL, all, flink).since(from);
                awaitShare(1, all, flink);
                stateBytes = largestCheckpoint(checkpoints.toFile());
                flink.stop(state.location(), true, PATIENCE, () -> 0);
            }
        }
        FileUtils.deleteDirectory(checkpoints.toFile());
        double samples = (double) timed.samples();
        double trueShare = measured.job() == BenchJob.PASS_THROUGH ? Double.NaN : workload.check(output);
        return new Result(
                samples / timed.seconds(),
                samples / timed.cpuSeconds(),
                timed.compilingSeconds() / timed.seconds(),
                trueShare,
                stateBytes);
    }

    private static BenchClock.Reading awaitShare(double share, long samples, EmbeddedFlink flink)
            throws InterruptedException {
        while ((double) BenchClock.samples() < share * (double) samples) {
            Thread.sleep(POLL_MILLIS);
        }
        // This throws if a task has failed meanwhile, after which samples would be counted twice.
        flink.awaitRunning();
        return BenchClock.now();
    }

    private KafkaEndpoint endpoint(Topics topics) {
        return new KafkaEndpoint(broker.bootstrapServers(), topics, Map.of());
    }

    private static void create(KafkaEndpoint kafka, List<String> topics, int partitions)
            throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(kafka.properties(Map.of()))) {
            admin.createTopics(topics.stream()
                            .map(name -> new NewTopic(name, partitions, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    private static long largestCheckpoint(File directory) {
        return filesIn(directory)
                .mapToLong(checkpoint ->
                        filesIn(checkpoint).mapToLong(File::length).sum())
                .max()
                .orElse(0);
    }

    /** Flink deletes old checkpoints meanwhile. */
    private static Stream<File> filesIn(File directory) {
        return Stream.ofNullable(directory.listFiles()).flatMap(Stream::of);
    }

    @Override
    public void close() throws IOException {
        broker.close();
        FileUtils.deleteDirectory(folder.toFile());
    }
}
