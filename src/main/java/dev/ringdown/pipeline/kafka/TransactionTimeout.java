package dev.ringdown.pipeline.kafka;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.JobFailure;
import dev.ringdown.pipeline.KafkaEndpoint;
import java.math.BigDecimal;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.slf4j.LoggerFactory;

/**
 * Holds Kafka's transaction timeout against the checkpoint settings. A transaction begins after one checkpoint and is
 * committed when the next is complete, so it lives for the time between them plus that checkpoint's own.
 */
@Internal
public final class TransactionTimeout {
    /** The most that a broker allows by default. The connector's own hour is refused, and the job never starts. */
    static final Duration DEFAULT = Duration.ofMinutes(15);

    /** No checkpoint and commit can be relied on to take less. */
    private static final Duration QUICKEST_CHECKPOINT = Duration.ofSeconds(1);

    private static final String SETTING = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;

    private final Duration timeout;
    private final Duration interval;
    private final Duration pause;
    private final Duration slowestCheckpoint;

    public TransactionTimeout(KafkaEndpoint kafka, ReadableConfig flink) {
        String given = kafka.clientProperties().get(SETTING);
        try {
            timeout = given == null ? DEFAULT : Duration.ofMillis(Integer.parseInt(given.strip()));
        } catch (NumberFormatException failure) {
            throw new JobFailure(SETTING + " must be a whole number of milliseconds", failure);
        }
        interval =
                flink.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL).orElse(Duration.ZERO);
        pause = flink.get(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS);
        slowestCheckpoint = flink.get(CheckpointingOptions.CHECKPOINTING_TIMEOUT);
    }

    /** Throws {@link JobFailure} if transactions would time out even when checkpoints are quick. */
    public void requireLongEnough() {
        if (interval.isZero()) {
            throw new JobFailure("execution.checkpointing.interval is 0, so no output would ever be committed."
                    + " Give --checkpoint-interval, or use --at-least-once");
        }
        if (timeout.compareTo(betweenCheckpoints().plus(QUICKEST_CHECKPOINT)) < 0) {
            throw new JobFailure(SETTING + " is " + timeout.toMillis() + ", too short for " + spacing()
                    + ": Kafka would abort the output before a checkpoint commits it. " + cure()
                    + ", take checkpoints more often, or use --at-least-once");
        }
    }

    /** Such settings work while checkpoints are quick, and a loss stops the job, so they are not refused. */
    public void warnIfASlowCheckpointOutlastsIt() {
        if (timeout.compareTo(safe()) < 0) {
            LoggerFactory.getLogger(TransactionTimeout.class)
                    .warn(
                            "{} is {}. With {}, a checkpoint that takes over {} loses its output, and Flink allows it"
                                    + " {} (execution.checkpointing.timeout). {}",
                            SETTING,
                            timeout.toMillis(),
                            spacing(),
                            seconds(timeout.minus(betweenCheckpoints())),
                            seconds(slowestCheckpoint),
                            cure());
        }
    }

    private Duration betweenCheckpoints() {
        return pause.compareTo(interval) > 0 ? pause : interval;
    }

    private Duration safe() {
        return betweenCheckpoints().plus(slowestCheckpoint);
    }

    private String spacing() {
        return pause.compareTo(interval) > 0
                ? "a pause of " + seconds(pause) + " between checkpoints (execution.checkpointing.min-pause)"
                : "a checkpoint every " + seconds(interval)
                        + " (--checkpoint-interval, or a cluster's execution.checkpointing.interval)";
    }

    private String cure() {
        long advised = Math.max(safe().toMillis(), DEFAULT.toMillis());
        return "Raise it to " + advised + " (the broker's transaction.max.timeout.ms must allow that)";
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
