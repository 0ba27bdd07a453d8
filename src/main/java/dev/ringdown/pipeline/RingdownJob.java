package dev.ringdown.pipeline;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.embedded.EmbeddedFlink;
import dev.ringdown.pipeline.embedded.StateDirectory;
import dev.ringdown.pipeline.kafka.KafkaRights;
import dev.ringdown.pipeline.kafka.KafkaSinks;
import dev.ringdown.pipeline.kafka.SampleSource;
import dev.ringdown.pipeline.kafka.TransactionTimeout;
import dev.ringdown.pipeline.output.FileSinks;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.wire.Decoded;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Runs the job on a Flink inside this process. Every failure is a {@link JobFailure}. */
@Internal
public final class RingdownJob {
    /** What a replay reads. It is read once, on one of the job's threads. */
    public interface Input {
        void readInto(Consumer<Decoded> job) throws InterruptedException;
    }

    private RingdownJob() {}

    /** Starts the job from Kafka to Kafka, and returns once it runs. The topics must exist. */
    public static RunningJob startOnKafka(KafkaEndpoint kafka, JobSettings settings) {
        checkTransactionTimeout(kafka, settings, schedule(settings));
        return start(settings, configuration -> {
            requireRights(kafka, settings);
            return kafkaJob(configuration, kafka, settings);
        });
    }

    /** Refuses, without asking Kafka, the settings that a start would refuse because they lose output. */
    public static void requireSafeSettings(KafkaEndpoint kafka, JobSettings settings) {
        if (settings.exactlyOnce()) {
            new TransactionTimeout(kafka, schedule(settings)).requireLongEnough();
        }
    }

    static void checkTransactionTimeout(KafkaEndpoint kafka, JobSettings settings, Configuration flink) {
        if (settings.exactlyOnce()) {
            TransactionTimeout timeout = new TransactionTimeout(kafka, flink);
            timeout.requireLongEnough();
            timeout.warnIfASlowCheckpointOutlastsIt();
        }
    }

    static void requireRights(KafkaEndpoint kafka, JobSettings settings) {
        KafkaRights.require(kafka, group(kafka), kafka.topics(), settings.exactlyOnce());
    }

    private static String group(KafkaEndpoint kafka) {
        return kafka.clientProperties().getOrDefault("group.id", kafka.topics().prefix() + ".job");
    }

    /** Starts a job that analyses a stretch of the samples again, from empty state, and ends by itself. */
    public static RunningJob startReprocessing(KafkaEndpoint kafka, Reprocessing stretch, JobSettings settings) {
        if (settings.stateDir() != null) {
            // It would take over the checkpoints there, and delete them.
            throw new JobFailure("reprocessing starts from empty state, so it takes no state directory");
        }
        checkTransactionTimeout(kafka, settings, schedule(settings));
        stretch.prepareOutput(kafka);
        KafkaRights.require(kafka, null, stretch.output(), settings.exactlyOnce());
        return start(settings, configuration -> {
            StreamExecutionEnvironment environment = Topology.environment(configuration, settings);
            DataStream<Decoded> input = Topology.named(
                    "read-stretch",
                    environment.fromSource(
                            stretch.source(kafka), WatermarkStrategy.noWatermarks(), "samples", StoredType.DECODED));
            Topology.buildFinite(input, new KafkaSinks(kafka, stretch.output(), settings.exactlyOnce()), settings);
            return environment;
        });
    }

    private static RunningJob start(JobSettings settings, Function<Configuration, StreamExecutionEnvironment> job) {
        StateDirectory state = StateDirectory.open(settings.stateDir());
        EmbeddedFlink flink = null;
        try {
            Configuration configuration = checkpointing(state, settings);
            InetSocketAddress metricsAddress = settings.metricsAddress();
            if (metricsAddress != null) {
                MetricsEndpoint.configure(configuration, metricsAddress);
            }
            JobGraph graph = job.apply(configuration).getStreamGraph().getJobGraph();
            Optional<String> snapshot = state.latestSnapshot();
            // Once claimed, the snapshot is deleted when a newer one replaces it.
            snapshot.ifPresent(location -> graph.setSavepointRestoreSettings(
                    SavepointRestoreSettings.forPath(location, false, RecoveryClaimMode.CLAIM)));
            flink = EmbeddedFlink.submit(graph, configuration);
            flink.awaitRunning();
            return new RunningJob(flink, state, snapshot.isPresent());
        } catch (RuntimeException failure) {
            if (flink != null) {
                flink.close();
            }
            state.close();
            throw failure;
        }
    }

    /**
     * Runs the job over recordings, one after another, into the {@link #replayFiles} of a directory that exists. Only
     * the end of the input finishes a sensor, so the output does not depend on the machine's speed.
     */
    public static InputTotals replay(Input input, Path directory, JobSettings settings) {
        String key = RecordingReader.register(input);
        try {
            StreamExecutionEnvironment environment = Topology.environment(new Configuration(), settings);
            DataStream<String> keys = Topology.named(
                    "list-files",
                    environment.fromData(List.of(key), Types.STRING).setParallelism(1));
            DataStream<Decoded> decoded = Topology.named(
                    "read-files",
                    keys.flatMap(new RecordingReader(), StoredType.DECODED).setParallelism(1));
            Topology.buildFinite(decoded, new FileSinks(directory), settings);
            try (EmbeddedFlink flink =
                    EmbeddedFlink.submit(environment.getStreamGraph().getJobGraph(), new Configuration())) {
                return flink.awaitEnd();
            }
        } finally {
            RecordingReader.forget(key);
        }
    }

    /** The files that {@link #replay} writes, empty or not. */
    public static List<Path> replayFiles(Path directory) {
        return Stream.of(Output.values())
                .map(output -> directory.resolve(output.fileName()))
                .toList();
    }

    static StreamExecutionEnvironment kafkaJob(Configuration base, KafkaEndpoint kafka, JobSettings settings) {
        StreamExecutionEnvironment environment = Topology.environment(base, settings);
        DataStream<Decoded> input = Topology.named(
                "read-samples",
                environment.fromSource(
                        new SampleSource(kafka, group(kafka)),
                        WatermarkStrategy.noWatermarks(),
                        "samples",
                        StoredType.DECODED));
        Topology.build(input, new KafkaSinks(kafka, kafka.topics(), settings.exactlyOnce()), settings);
        return environment;
    }

    private static Configuration schedule(JobSettings settings) {
        return new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, settings.checkpointInterval())
                // However slow checkpoints become, the job gets time to work between them.
                .set(
                        CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS,
                        settings.checkpointInterval().dividedBy(2));
    }

    static Configuration checkpointing(StateDirectory state, JobSettings settings) {
        return schedule(settings)
                .set(StateBackendOptions.STATE_BACKEND, settings.stateBackend().flinkName())
                .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, state.location())
                .set(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, false)
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
}
