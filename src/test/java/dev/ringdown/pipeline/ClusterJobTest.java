package dev.ringdown.pipeline;

import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTING_INTERVAL;
import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTS_DIRECTORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterJobTest {
    private static final String RETENTION = "execution.checkpointing.externalized-checkpoint-retention";

    private final Configuration cluster = Configuration.fromMap(Map.of(
            "execution.checkpointing.interval", "1 min",
            "execution.checkpointing.min-pause", "1 s",
            "execution.checkpointing.dir", "s3://bucket/ringdown",
            "state.backend.type", "rocksdb"));

    @TempDir
    Path state;

    @Test
    void leavesTheClustersChoicesAndAddsNothingOfKafka() {
        cluster.setString(RETENTION, "RETAIN_ON_CANCELLATION");

        assertThat(job(false).configuration(cluster).toMap()).isEqualTo(cluster.toMap());
    }

    @Test
    void keepsTheCheckpointsOfAJobThatFails() {
        assertThat(job(false).configuration(cluster).toMap()).containsEntry(RETENTION, "DELETE_ON_CANCELLATION");
    }

    @ParameterizedTest
    @CsvSource({
        "interval, 15 min, 900000, execution.checkpointing.interval, Raise it to 1500000",
        "interval, 1 min, 10000, transaction.timeout.ms is 10000, every 60 s",
        "min-pause, 20 min, 900000, execution.checkpointing.min-pause, Raise it to 1800000",
        "timeout, 1 h, 60000, transaction.timeout.ms, Raise it to 3660000",
        "interval, 0 s, 900000, execution.checkpointing.interval is 0, --checkpoint-interval",
        "interval, 1 min, 15 min, transaction.timeout.ms, whole number"
    })
    void refusesWhatWouldLoseOutput(String key, String value, String timeout, String names, String says) {
        cluster.setString("execution.checkpointing." + key, value);

        assertThatThrownBy(() -> withTimeout(timeout, true).configuration(cluster))
                .isInstanceOf(JobFailure.class)
                .hasMessageContainingAll(names, says);
        assertThatNoException().isThrownBy(() -> withTimeout(timeout, false).configuration(cluster));
    }

    @ParameterizedTest
    @CsvSource({"5 s, 10000", "5 s, 60000", "10 min, 900000", "30 min, 3600000"})
    void startsWithATimeoutThatQuickCheckpointsKeep(String interval, String timeout) {
        cluster.setString("execution.checkpointing.interval", interval);

        assertThatNoException().isThrownBy(() -> withTimeout(timeout, true).configuration(cluster));
    }

    private static ClusterJob withTimeout(String millis, boolean exactlyOnce) {
        return new ClusterJob(
                new KafkaEndpoint("unused", new Topics("plant"), Map.of("transaction.timeout.ms", millis)),
                JobSettings.defaults().withExactlyOnce(exactlyOnce),
                false,
                false);
    }

    @Test
    void anIntervalThatTheUserGaveWins() {
        assertThat(job(true).configuration(cluster).get(CHECKPOINTING_INTERVAL)).hasSeconds(7);
    }

    @Test
    void checkpointsOnAClusterThatSetsNothing() {
        Configuration job = job(false).configuration(new Configuration());

        assertThat(job.get(CHECKPOINTING_INTERVAL)).hasSeconds(7);
        assertThat(job.get(CHECKPOINTS_DIRECTORY)).contains(state.toString());
    }

    private ClusterJob job(boolean intervalGiven) {
        return new ClusterJob(
                new KafkaEndpoint("127.0.0.1:9092", new Topics("plant"), Map.of("ssl.key.password", "hunter2")),
                JobSettings.defaults()
                        .withCheckpointInterval(Duration.ofSeconds(7))
                        .withStateDir(state),
                false,
                intervalGiven);
    }
}
