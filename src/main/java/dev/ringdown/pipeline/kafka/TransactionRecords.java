package dev.ringdown.pipeline.kafka;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Asks the broker what became of a checkpoint's transaction. The broker remembers only the latest transaction of each
 * id, with an epoch that rises when the id is used again, when it aborts a transaction itself, and, from {@code
 * transaction.version} 2 on, at every commit.
 */
final class TransactionRecords implements AutoCloseable {
    enum Fate {
        COMMITTED,
        ABORTED,
        /** Later transactions have taken its place in the broker's memory. */
        SUPERSEDED
    }

    private final Properties adminProperties;
    private final String topic;
    private @Nullable Admin admin;

    TransactionRecords(Properties adminProperties, String topic) {
        this.adminProperties = adminProperties;
        this.topic = topic;
    }

    boolean isKnown(KafkaCommittable transaction) throws IOException, InterruptedException {
        return latest(transaction).isPresent();
    }

    /** The fate of a transaction that the broker has refused to commit. */
    Fate fateOfRefused(KafkaCommittable transaction) throws IOException, InterruptedException {
        TransactionDescription latest = latest(transaction).orElse(null);
        if (latest == null || !isOwnOrNext(latest, transaction)) {
            return Fate.SUPERSEDED;
        }
        boolean aborted =
                latest.state() == TransactionState.PREPARE_ABORT || latest.state() == TransactionState.COMPLETE_ABORT;
        return aborted && !nextEpochWrote(transaction) ? Fate.ABORTED : Fate.COMMITTED;
    }

    /** When an aborted transaction got its first record, by the broker's clock. */
    Optional<Instant> began(KafkaCommittable transaction) throws IOException, InterruptedException {
        return latest(transaction)
                .filter(latest -> isOwnOrNext(latest, transaction))
                .map(latest -> latest.transactionStartTimeMs().orElse(-1))
                .filter(millis -> millis >= 0)
                .map(Instant::ofEpochMilli);
    }

    private static boolean isOwnOrNext(TransactionDescription latest, KafkaCommittable transaction) {
        int later = latest.producerEpoch() - transaction.getEpoch();
        return later == 0 || later == 1;
    }

    /** An id that was forgotten and then used again belongs to another producer. */
    private Optional<TransactionDescription> latest(KafkaCommittable transaction)
            throws IOException, InterruptedException {
        String id = transaction.getTransactionalId();
        try {
            return Optional.of(admin().describeTransactions(List.of(id))
                            .description(id)
                            .get())
                    .filter(latest -> latest.producerId() == transaction.getProducerId());
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof TransactionalIdNotFoundException) {
                return Optional.empty();
            }
            throw new IOException("cannot ask Kafka about the transaction " + id, failure);
        }
    }

    /**
     * A timeout leaves an abort at the next epoch. So does a job that commits, uses the id again and then fails, but
     * only that job has written records at that epoch.
     */
    private boolean nextEpochWrote(KafkaCommittable transaction) throws IOException, InterruptedException {
        try {
            List<TopicPartition> partitions =
                    admin().describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                            .flatMap(description -> description.partitions().stream())
                            .map(partition -> new TopicPartition(topic, partition.partition()))
                            .toList();
            return admin().describeProducers(partitions).all().get().values().stream()
                    .flatMap(partition -> partition.activeProducers().stream())
                    .anyMatch(producer -> producer.producerId() == transaction.getProducerId()
                            && producer.producerEpoch() == transaction.getEpoch() + 1
                            && producer.lastSequence() >= 0);
        } catch (ExecutionException failure) {
            throw new IOException("cannot ask Kafka about the producers of " + topic, failure);
        }
    }

    private Admin admin() {
        if (admin == null) {
            admin = Admin.create(adminProperties);
        }
        return admin;
    }

    @Override
    public void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
