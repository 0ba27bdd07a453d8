package dev.ringdown.pipeline;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.embedded.StateDirectory;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The job on the Flink cluster that runs the job jar. The cluster's configuration stands, but for a parallelism or a
 * checkpoint interval that the user gave Ringdown. Nothing about Kafka enters it, since Flink's page shows it.
 */
@Internal
public record ClusterJob(KafkaEndpoint kafka, JobSettings settings, boolean parallelismGiven, boolean intervalGiven) {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterJob.class);

    /** Submits the job. Whether this waits for its end is up to the cluster's client. */
    public void submit() {
        StreamExecutionEnvironment cluster = StreamExecutionEnvironment.getExecutionEnvironment();
        Configuration configuration =
                configuration(Configuration.fromMap(cluster.getConfiguration().toMap()));
        RingdownJob.requireRights(kafka, settings);
        JobSettings chosen = parallelismGiven ? settings : settings.withParallelism(cluster.getParallelism());
        StreamExecutionEnvironment job = RingdownJob.kafkaJob(configuration, kafka, chosen);
        try {
            cluster.configure(job.getConfiguration());
            cluster.execute(job.getStreamGraph());
        } catch (Exception failure) {
            // Flink recognises its own exceptions, such as that of a cancelled job, among the causes.
            ExceptionUtils.checkInterrupted(failure);
            throw new JobFailure("the job failed", failure);
        }
    }

    Configuration configuration(Configuration cluster) {
        Configuration job = new Configuration(cluster);
        // With no checkpoints, no output would ever be committed.
        if (intervalGiven || !job.contains(CheckpointingOptions.CHECKPOINTING_INTERVAL)) {
            job.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, settings.checkpointInterval());
        }
        setUnlessChosen(
                job,
                CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS,
                job.get(CheckpointingOptions.CHECKPOINTING_INTERVAL).dividedBy(2));
        RingdownJob.checkTransactionTimeout(kafka, settings, job);
        if (job.contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
            // Lost output fails the job for good, and by default Flink would then delete its checkpoints.
            setUnlessChosen(
                    job,
                    CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                    ExternalizedCheckpointRetention.DELETE_ON_CANCELLATION);
            if (settings.stateDir() != null) {
                LOG.warn("The cluster has its own checkpoint directory, so --state-dir is not used");
            }
        } else if (settings.stateDir() != null) {
            useStateDirectory(job);
        } else {
            LOG.warn("Checkpoints stay in the JobManager's memory, which holds only a few sensors; set"
                    + " execution.checkpointing.dir or --state-dir");
        }
        return job;
    }

    /** Lets a cluster that has no high availability resume after its JobManager is restarted. */
    private void useStateDirectory(Configuration job) {
        try (StateDirectory state = StateDirectory.open(settings.stateDir())) {
            job.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, state.location())
                    .set(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, false)
                    .set(
                            CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                            ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
            setUnlessChosen(job, CheckpointingOptions.SAVEPOINT_DIRECTORY, state.location());
            if (!job.contains(StateRecoveryOptions.SAVEPOINT_PATH)) {
                state.latestSnapshot()
                        .ifPresent(snapshot -> job.set(StateRecoveryOptions.SAVEPOINT_PATH, snapshot)
                                .set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM));
            }
        }
    }

    private static <T> void setUnlessChosen(Configuration configuration, ConfigOption<T> option, T value) {
        if (!configuration.contains(option)) {
            configuration.set(option, value);
        }
    }
}
