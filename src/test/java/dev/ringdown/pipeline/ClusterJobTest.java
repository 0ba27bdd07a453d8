package dev.ringdown.pipeline;

import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTING_INTERVAL;
import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTS_DIRECTORY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterJobTest {
    private final Configuration cluster = Configuration.fromMap(Map.of(
            "execution.checkpointing.interval", "1 min",
            "execution.checkpointing.min-pause", "1 s",
            "execution.checkpointing.dir", "s3://bucket/ringdown",
            "state.backend.type", "rocksdb"));

    @TempDir
    Path state;

    @Test
    void leavesTheClustersChoicesAndAddsNothingOfKafka() {
        assertThat(job(false).configuration(cluster).toMap()).isEqualTo(cluster.toMap());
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
