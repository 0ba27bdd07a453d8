package dev.ringdown.pipeline;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Assets;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.health.Limits;
import dev.ringdown.signal.SensorPattern;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the job can be told. It is immutable, and the defaults need no tuning. */
@Internal
public final class JobSettings {
    /** State is split into this many key groups for good. It divides evenly by most small numbers. */
    static final int MAX_PARALLELISM = 240;

    /** Every subtask holds six Kafka producers, so more than this is left for the user to ask for. */
    private static final int MAX_DEFAULT_PARALLELISM = 4;

    /** The shortest that Flink allows. */
    private static final Duration MIN_INTERVAL = Duration.ofMillis(10);

    /** A transaction stays open from one checkpoint to the next, and must end well inside its timeout. */
    private static final Duration MAX_CHECKPOINT_INTERVAL = Duration.ofMinutes(5);

    private static final Duration MAX_QUIET = Duration.ofDays(1);

    /** Ten thousand units with ten channels each. */
    private static final int DEFAULT_MAX_SENSORS = 100_000;

    /** More than the largest acquisition systems give one machine. */
    private static final int DEFAULT_MAX_CHANNELS = 1024;

    private EstimatorSettings estimator = EstimatorSettings.defaults();
    private Limits limits = Limits.defaults();
    private List<SensorPattern> peers = List.of();
    private Assets assets = Assets.NONE;
    private int parallelism = Math.min(Runtime.getRuntime().availableProcessors(), MAX_DEFAULT_PARALLELISM);
    private Duration checkpointInterval = Duration.ofSeconds(5);
    private Duration quietAfter = Duration.ofSeconds(5);
    private boolean exactlyOnce = true;
    private int maxSensors = DEFAULT_MAX_SENSORS;
    private int maxChannels = DEFAULT_MAX_CHANNELS;
    private StateBackend stateBackend = StateBackend.HEAP;
    private @Nullable InetSocketAddress metricsAddress;
    private @Nullable Path stateDir;

    private JobSettings() {}

    public static JobSettings defaults() {
        return new JobSettings();
    }

    public JobSettings withEstimator(EstimatorSettings settings) {
        return changed(copy -> copy.estimator = settings);
    }

    public JobSettings withLimits(Limits fleetLimits) {
        return changed(copy -> copy.limits = fleetLimits);
    }

    /** Each pattern names units of one make. A sensor belongs to the first that it matches. */
    public JobSettings withPeers(List<SensorPattern> groups) {
        return changed(copy -> copy.peers = List.copyOf(groups));
    }

    public JobSettings withParallelism(int subtasks) {
        if (subtasks < 1 || subtasks > MAX_PARALLELISM) {
            throw new IllegalArgumentException(
                    "the parallelism must be from 1 to " + MAX_PARALLELISM + ", not " + subtasks);
        }
        return changed(copy -> copy.parallelism = subtasks);
    }

    /** Exactly-once output shows only at a checkpoint, so this is also its delay. */
    public JobSettings withCheckpointInterval(Duration interval) {
        requireWithin(interval, MAX_CHECKPOINT_INTERVAL, "the checkpoint interval");
        return changed(copy -> copy.checkpointInterval = interval);
    }

    /** The silence after which a sensor's open ring-down is finished. A sensor with long frames is allowed more. */
    public JobSettings withQuietAfter(Duration silence) {
        requireWithin(silence, MAX_QUIET, "the silence of a quiet sensor");
        return changed(copy -> copy.quietAfter = silence);
    }

    /** Without it, output shows at once and may be written twice after a failure. */
    public JobSettings withExactlyOnce(boolean enabled) {
        return changed(copy -> copy.exactlyOnce = enabled);
    }

    /** Where checkpoints are kept, and the job resumes from. Without one, state ends with the job. */
    public JobSettings withStateDir(Path directory) {
        return changed(copy -> copy.stateDir = directory);
    }

    /** A new sensor beyond this many is rejected. Each subtask has an equal share. */
    public JobSettings withMaxSensors(int sensors) {
        requirePositive(sensors);
        return changed(copy -> copy.maxSensors = sensors);
    }

    /** A unit's new channel beyond this many is rejected. */
    public JobSettings withMaxChannels(int channels) {
        requirePositive(channels);
        return changed(copy -> copy.maxChannels = channels);
    }

    public JobSettings withStateBackend(StateBackend backend) {
        return changed(copy -> copy.stateBackend = backend);
    }

    /** Where an embedded job serves {@code /metrics} for Prometheus. Without it, nowhere. */
    public JobSettings withMetricsAddress(InetSocketAddress address) {
        return changed(copy -> copy.metricsAddress = address);
    }

    private static void requirePositive(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit must be at least 1, not " + limit);
        }
    }

    private static void requireWithin(Duration value, Duration most, String what) {
        if (value.compareTo(MIN_INTERVAL) < 0 || value.compareTo(most) > 0) {
            throw new IllegalArgumentException(what + " must be from 0.01 to " + most.toSeconds() + " s");
        }
    }

    private JobSettings changed(Consumer<JobSettings> change) {
        JobSettings copy = new JobSettings();
        copy.estimator = estimator;
        copy.limits = limits;
        copy.peers = peers;
        copy.assets = assets;
        copy.parallelism = parallelism;
        copy.checkpointInterval = checkpointInterval;
        copy.quietAfter = quietAfter;
        copy.exactlyOnce = exactlyOnce;
        copy.stateDir = stateDir;
        copy.maxSensors = maxSensors;
        copy.maxChannels = maxChannels;
        copy.stateBackend = stateBackend;
        copy.metricsAddress = metricsAddress;
        change.accept(copy);
        return copy;
    }

    public EstimatorSettings estimator() {
        return estimator;
    }

    public Limits limits() {
        return limits;
    }

    /** What the machines are. A command on the samples topic may replace what is said of a unit. */
    @Internal
    public JobSettings withAssets(Assets described) {
        return changed(copy -> copy.assets = described);
    }

    @Internal
    public Assets assets() {
        return assets;
    }

    List<SensorPattern> peers() {
        return peers;
    }

    int parallelism() {
        return parallelism;
    }

    Duration checkpointInterval() {
        return checkpointInterval;
    }

    public Duration quietAfter() {
        return quietAfter;
    }

    boolean exactlyOnce() {
        return exactlyOnce;
    }

    public int maxSensors() {
        return maxSensors;
    }

    public int maxChannels() {
        return maxChannels;
    }

    StateBackend stateBackend() {
        return stateBackend;
    }

    @Nullable
    InetSocketAddress metricsAddress() {
        return metricsAddress;
    }

    @Nullable
    Path stateDir() {
        return stateDir;
    }
}
