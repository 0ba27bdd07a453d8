package dev.ringdown.pipeline.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.mapping.Arrival;
import dev.ringdown.wire.mapping.Mappings;
import dev.ringdown.wire.mapping.PayloadDecoder;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Flink's Kafka source on the samples topic, with a {@link CatchUpReader} around each of its readers. */
@Internal
public final class SampleSource implements Source<Decoded, KafkaPartitionSplit, KafkaSourceEnumState> {
    private static final long serialVersionUID = 1L;

    /** Well inside the silence that finishes a ring-down, since a new partition takes over some units at once. */
    private static final String DISCOVERY_MILLIS = "1000";

    private final String group;
    private final KafkaSource<Decoded> source;
    private final Properties adminProperties;

    @SuppressWarnings("deprecation")
    public // The connector takes only Kafka's deprecated OffsetResetStrategy.
    SampleSource(KafkaEndpoint kafka, String group) {
        adminProperties = kafka.properties(Map.of());
        this.group = group;
        String discovery = KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key();
        source = builder(kafka, group)
                .setProperty(discovery, kafka.clientProperties().getOrDefault(discovery, DISCOVERY_MILLIS))
                .setStartingOffsets(OffsetsInitializer.committedOffsets(
                        org.apache.kafka.clients.consumer.OffsetResetStrategy.EARLIEST))
                .build();
    }

    public static KafkaSourceBuilder<Decoded> builder(KafkaEndpoint kafka, String group) {
        return KafkaSource.<Decoded>builder()
                .setProperties(kafka.properties(Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        group,
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        "read_committed")))
                .setTopics(kafka.topics().samples())
                .setDeserializer(new Decoding(kafka.unitTags(), kafka.conditions(), kafka.mappings()));
    }

    @Override
    public SourceReader<Decoded, KafkaPartitionSplit> createReader(SourceReaderContext context) throws Exception {
        SourceReader<Decoded, KafkaPartitionSplit> reader = source.createReader(context);
        Admin admin = Admin.create(adminProperties);
        return new CatchUpReader(reader, new EndOffsetProbe(admin), new GroupOffsets(admin, group));
    }

    @Override
    public Boundedness getBoundedness() {
        return source.getBoundedness();
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return source.createEnumerator(context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state) throws IOException {
        return source.restoreEnumerator(context, state);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return source.getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return source.getEnumeratorCheckpointSerializer();
    }

    private static final class Decoding implements KafkaRecordDeserializationSchema<Decoded> {
        private static final long serialVersionUID = 1L;

        private final String[] unitTags;
        private final String[] conditions;
        private final Mappings mappings;
        private transient @Nullable PayloadDecoder decoder;

        Decoding(List<String> unitTags, List<String> conditions, Mappings mappings) {
            this.mappings = mappings;
            this.conditions = conditions.toArray(String[]::new);
            this.unitTags = unitTags.toArray(String[]::new);
        }

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Decoded> out) {
            if (decoder == null) {
                decoder = new PayloadDecoder(new SampleDecoder(List.of(unitTags), List.of(conditions)), mappings);
            }
            Arrival arrival = mappings.isEmpty()
                    ? Arrival.UNKNOWN
                    : new Arrival(
                            record.key() == null ? "" : new String(record.key(), UTF_8),
                            Timestamp.of(Instant.ofEpochMilli(record.timestamp())));
            decoder.decode(record.value(), arrival, new Origin(record.topic(), record.partition(), record.offset()))
                    .forEach(out::collect);
        }

        @Override
        public TypeInformation<Decoded> getProducedType() {
            return StoredType.DECODED;
        }
    }
}
