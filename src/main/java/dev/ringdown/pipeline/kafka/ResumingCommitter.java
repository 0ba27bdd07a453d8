package dev.ringdown.pipeline.kafka;

import dev.ringdown.pipeline.kafka.TransactionRecords.Fate;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.flink.connector.kafka.sink.internal.TransactionFinished;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Mends the connector's two answers to a commit that the broker refuses. It would only log an aborted transaction, and
 * run on without that output. And it would fail for ever on a restored one that the broker has forgotten.
 */
final class ResumingCommitter implements Committer<KafkaCommittable> {
    private static final Logger LOG = LoggerFactory.getLogger(ResumingCommitter.class);

    private final KafkaCommitter committer;
    private final TransactionRecords broker;
    private final LossPolicy losses;

    ResumingCommitter(KafkaCommitter committer, Properties adminProperties, LossPolicy losses) {
        this.committer = committer;
        this.losses = losses;
        broker = new TransactionRecords(adminProperties, losses.topic());
    }

    @Override
    public void commit(Collection<CommitRequest<KafkaCommittable>> requests) throws IOException, InterruptedException {
        List<CommitRequest<KafkaCommittable>> known = new ArrayList<>();
        List<KafkaCommittable> refused = new ArrayList<>();
        for (CommitRequest<KafkaCommittable> request : requests) {
            KafkaCommittable transaction = request.getCommittable();
            if (!isRestored(transaction) || broker.isKnown(transaction)) {
                known.add(new Watched(request, refused));
                continue;
            }
            LOG.warn(
                    "Kafka has forgotten the checkpoint's transaction {}; resuming without it. Nothing was lost if the"
                            + " job was stopped cleanly. If it died between that checkpoint and its commit, that one"
                            + " checkpoint's output to {} is missing",
                    transaction.getTransactionalId(),
                    losses.topic());
            // Frees the id for the writer's pool.
            committer.getBackchannel().send(TransactionFinished.erroneously(transaction.getTransactionalId()));
            request.signalAlreadyCommitted();
        }
        committer.commit(known);
        for (KafkaCommittable transaction : refused) {
            account(transaction);
        }
    }

    /** One that was begun in this run still has its producer. */
    private static boolean isRestored(KafkaCommittable transaction) {
        return transaction.getProducer().isEmpty();
    }

    private void account(KafkaCommittable refused) throws IOException, InterruptedException {
        // Flink commits a restored transaction again, not knowing whether the first try succeeded.
        Fate fate = isRestored(refused) ? broker.fateOfRefused(refused) : Fate.ABORTED;
        if (fate == Fate.ABORTED) {
            losses.lost(refused.getTransactionalId(), broker.began(refused).orElseGet(Instant::now));
        } else if (fate == Fate.SUPERSEDED) {
            LOG.warn(
                    "The id of the checkpoint's transaction {} has been used since, which this job does only after"
                            + " the commit. If another job with the same topic prefix ran meanwhile, that one"
                            + " checkpoint's output to {} may be missing",
                    refused.getTransactionalId(),
                    losses.topic());
        }
    }

    @Override
    public void close() throws IOException {
        try (committer) {
            broker.close();
        }
    }

    /** Notes the refusals that Flink would discard. */
    private record Watched(CommitRequest<KafkaCommittable> request, List<KafkaCommittable> refused)
            implements CommitRequest<KafkaCommittable> {
        @Override
        public void signalFailedWithKnownReason(Throwable reason) {
            refused.add(request.getCommittable());
            request.signalFailedWithKnownReason(reason);
        }

        @Override
        public KafkaCommittable getCommittable() {
            return request.getCommittable();
        }

        @Override
        public int getNumberOfRetries() {
            return request.getNumberOfRetries();
        }

        @Override
        public void signalFailedWithUnknownReason(Throwable reason) {
            request.signalFailedWithUnknownReason(reason);
        }

        @Override
        public void retryLater() {
            request.retryLater();
        }

        @Override
        public void updateAndRetryLater(KafkaCommittable transaction) {
            request.updateAndRetryLater(transaction);
        }

        @Override
        public void signalAlreadyCommitted() {
            request.signalAlreadyCommitted();
        }
    }
}
