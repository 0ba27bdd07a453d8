package dev.ringdown.pipeline.kafka;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.pipeline.output.Sinks;
import dev.ringdown.wire.CloudEvents;
import dev.ringdown.wire.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Writes each output to its topic. */
@Internal
public record KafkaSinks(KafkaEndpoint kafka, Topics topics, boolean exactlyOnce) implements Sinks {
    /** With the client's 5 ms, nearly every message is a request of its own, which costs more than its fit. */
    private static final Duration LINGER = Duration.ofMillis(50);

    /** These records stay unseen until a checkpoint anyway, and the checkpoint sends any that linger. */
    private static final Duration TRANSACTIONAL_LINGER = Duration.ofSeconds(1);

    private static final int BATCH_BYTES = 256 * 1024;

    @Override
    public void attach(Output output, DataStream<Message> messages) {
        String topic = output.topic(topics);
        KafkaSink<Message> sink = KafkaSink.<Message>builder()
                .setKafkaProducerConfig(kafka.properties(Map.of(
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        Long.toString(TransactionTimeout.DEFAULT.toMillis()),
                        ProducerConfig.LINGER_MS_CONFIG,
                        Long.toString((exactlyOnce ? TRANSACTIONAL_LINGER : LINGER).toMillis()),
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        Integer.toString(BATCH_BYTES))))
                .setDeliveryGuarantee(exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
                .setTransactionalIdPrefix(topic)
                // The default takes a new id for each checkpoint, and the broker remembers each for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .setRecordSerializer(new Records(topic, topics, output.eventKind()))
                .build();
        LossPolicy losses = new LossPolicy(topic, !topics.equals(kafka.topics()), kafka.lossAcceptedUntil());
        messages.sinkTo(new ResumingSink(sink, kafka.properties(Map.of()), losses))
                .uid(output.sinkUid())
                .name(output.sinkUid());
    }

    private record Records(String topic, Topics topics, String eventKind)
            implements KafkaRecordSerializationSchema<Message>, KafkaDatasetFacetProvider {
        /** With no timestamp the producer takes the wall clock, which is what retention needs. */
        @Override
        public ProducerRecord<byte[], byte[]> serialize(Message message, KafkaSinkContext context, Long eventTime) {
            byte[] key = message.key().isEmpty() ? null : message.key().getBytes(StandardCharsets.UTF_8);
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key, message.json());
            CloudEvents.headers(topics, eventKind, message.key(), message.json(), Instant.now())
                    .forEach((name, value) -> record.headers().add(name, value.getBytes(StandardCharsets.UTF_8)));
            return record;
        }

        /** The sink asks this where to look for transactions that a crash left open. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
        }
    }
}
