package dev.ringdown.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.pipeline.kafka.TransactionRecords.Fate;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each way in which a real broker comes to refuse a restored commit, under both of its transaction protocols. */
@Timeout(180)
class TransactionRecordsTest {
    private static final String TOPIC = "out";
    private static final String VERSION = "transaction.version";

    private final Properties client = new Properties();

    @Test
    void tellsATimeoutFromACommit(@TempDir Path folder) throws Exception {
        try (EmbeddedKafka broker = EmbeddedKafka.start(
                0, folder, Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "100"))) {
            client.setProperty("bootstrap.servers", broker.bootstrapServers());
            try (Admin admin = Admin.create(client);
                    TransactionRecords records = new TransactionRecords(client, TOPIC)) {
                admin.createTopics(List.of(new NewTopic(TOPIC, 2, (short) 1)))
                        .all()
                        .get();
                Instant before = Instant.now().minusMillis(1);
                KafkaCommittable late = timedOut(admin, "late-1");
                assertThat(records.fateOfRefused(late)).isEqualTo(Fate.ABORTED);
                assertThat(records.began(late).orElseThrow()).isBetween(before, Instant.now());
                assertThat(records.fateOfRefused(committed(admin, "reused-1", 1)))
                        .isEqualTo(Fate.COMMITTED);
                assertThat(records.fateOfRefused(committed(admin, "old-1", 2))).isEqualTo(Fate.SUPERSEDED);

                admin.updateFeatures(
                                Map.of(VERSION, new FeatureUpdate((short) 2, FeatureUpdate.UpgradeType.UPGRADE)),
                                new UpdateFeaturesOptions())
                        .all()
                        .get();
                while (admin.describeFeatures().featureMetadata().get().finalizedFeatures().entrySet().stream()
                        .noneMatch(level -> level.getKey().equals(VERSION)
                                && level.getValue().maxVersionLevel() == 2)) {
                    Thread.sleep(50);
                }
                assertThat(records.fateOfRefused(timedOut(admin, "late-2"))).isEqualTo(Fate.ABORTED);
                KafkaCommittable done = committed(admin, "done-2", 0);
                assertThat(admin.describeTransactions(List.of("done-2"))
                                .description("done-2")
                                .get()
                                .producerEpoch())
                        .as("version 2 raises the epoch at a commit")
                        .isEqualTo(done.getEpoch() + 1);
                assertThat(records.fateOfRefused(done)).isEqualTo(Fate.COMMITTED);
                assertThat(records.fateOfRefused(committed(admin, "reused-2", 1)))
                        .isEqualTo(Fate.SUPERSEDED);
            }
        }
    }

    private KafkaCommittable timedOut(Admin admin, String id) throws Exception {
        try (var producer = producer(id, 3000)) {
            KafkaCommittable transaction = write(producer);
            await(admin, id, TransactionState.COMPLETE_ABORT);
            return transaction;
        }
    }

    /** Commits, and then uses the id for transactions that it aborts, as a job does that fails before a checkpoint. */
    private KafkaCommittable committed(Admin admin, String id, int laterAborts) throws Exception {
        KafkaCommittable transaction;
        try (var producer = producer(id, 60_000)) {
            transaction = write(producer);
            producer.commitTransaction();
        }
        for (int i = 0; i < laterAborts; i++) {
            try (var producer = producer(id, 60_000)) {
                write(producer);
                producer.abortTransaction();
                await(admin, id, TransactionState.COMPLETE_ABORT);
            }
        }
        return transaction;
    }

    private FlinkKafkaInternalProducer<String, String> producer(String id, int timeoutMillis) {
        Properties properties = new Properties();
        properties.putAll(client);
        properties.setProperty("transaction.timeout.ms", Integer.toString(timeoutMillis));
        properties.setProperty("key.serializer", StringSerializer.class.getName());
        properties.setProperty("value.serializer", StringSerializer.class.getName());
        return new FlinkKafkaInternalProducer<>(properties, id);
    }

    private static KafkaCommittable write(FlinkKafkaInternalProducer<String, String> producer) throws Exception {
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(TOPIC, 1, "key", "value")).get();
        return KafkaCommittable.of(producer);
    }

    private static void await(Admin admin, String id, TransactionState state) throws Exception {
        while (admin.describeTransactions(List.of(id)).description(id).get().state() != state) {
            Thread.sleep(50);
        }
    }
}
