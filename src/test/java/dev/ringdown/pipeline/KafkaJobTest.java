package dev.ringdown.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The whole job, on a real broker and a real Flink. */
@Timeout(180)
class KafkaJobTest {
    private static final Topics TOPICS = new Topics("test");

    @TempDir
    Path folder;

    @Test
    void aRunThatIsStoppedInMidRingdownAndResumedGivesTheUndisturbedOutput() throws Exception {
        List<SensorFrame> frames = Strikes.frames("cabinet-1/A2", 2);
        // The second ring-down is still open at the last frame, so only silence can finish it.
        frames = frames.subList(0, Strikes.FRAMES_PER_STRIKE + 4);
        List<String> messages = frames.stream().map(Strikes::json).toList();
        List<String> bad = Arrays.asList(
                "not json",
                "",
                null,
                "{\"time\":1,\"value\":1}",
                "{\"unit\":\"u\",\"time\":1,\"value\":NaN}",
                "{\"unit\":\"u\",\"time\":1,\"rate_hz\":0,\"values\":[1,2]}");
        JobSettings settings = JobSettings.defaults()
                .withStateDir(folder.resolve("state 100%"))
                .withCheckpointInterval(Duration.ofMillis(500));
        long startMillis = System.currentTimeMillis();

        try (EmbeddedKafka broker = EmbeddedKafka.start(0, folder.resolve("kafka"))) {
            KafkaEndpoint kafka = new KafkaEndpoint(broker.bootstrapServers(), TOPICS, Map.of());
            createTopics(kafka);
            send(kafka, messages.subList(0, Strikes.MID_RINGDOWN));
            send(kafka, bad);
            try (RunningJob first = RingdownJob.startOnKafka(
                    kafka, settings.withParallelism(1).withQuietAfter(Duration.ofMinutes(1)))) {
                assertThat(first.isResumed()).isFalse();
                assertThat(read(kafka, TOPICS.rejected(), bad.size())).hasSameSizeAs(bad);
                assertThatThrownBy(() -> RingdownJob.startOnKafka(kafka, settings))
                        .hasMessageContaining("another job is using");
            }

            send(kafka, messages.subList(Strikes.MID_RINGDOWN, messages.size()));
            try (RunningJob second = RingdownJob.startOnKafka(
                    kafka, settings.withParallelism(2).withQuietAfter(Duration.ofSeconds(1)))) {
                assertThat(second.isResumed()).isTrue();
                read(kafka, TOPICS.estimates(), 2);
            }

            var estimates = read(kafka, TOPICS.estimates(), 2);
            assertThat(estimates).extracting(ConsumerRecord::value).isEqualTo(Strikes.undisturbedJson(frames));
            assertThat(estimates).allSatisfy(estimate -> {
                assertThat(estimate.key()).isEqualTo("cabinet-1/A2");
                assertThat(estimate.timestamp()).isBetween(startMillis, System.currentTimeMillis());
                assertThat(estimate.headers().lastHeader("ce_specversion").value())
                        .asString()
                        .isEqualTo("1.0");
                assertThat(estimate.headers().lastHeader("ce_type").value())
                        .asString()
                        .isEqualTo("dev.ringdown.estimate");
            });
            assertThat(read(kafka, TOPICS.status(), 1).get(0).key()).isEqualTo("cabinet-1/A2|vibration");
            var summaries = read(kafka, TOPICS.summaries(), 2);
            assertThat(summaries).extracting(ConsumerRecord::key).containsOnly("cabinet-1/A2|vibration");
            assertThat(summaries.get(1).value()).contains("\"count\":2");
            assertThat(read(kafka, TOPICS.rejected(), bad.size())).hasSameSizeAs(bad);
        }
    }

    private static void createTopics(KafkaEndpoint kafka) throws Exception {
        try (Admin admin = Admin.create(kafka.properties(Map.of()))) {
            admin.createTopics(TOPICS.all().stream()
                            .map(name -> new NewTopic(name, name.equals(TOPICS.samples()) ? 3 : 1, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    private static void send(KafkaEndpoint kafka, List<String> messages) {
        try (var producer =
                new KafkaProducer<>(kafka.properties(Map.of()), new StringSerializer(), new StringSerializer())) {
            messages.forEach(message -> {
                var unused = producer.send(new ProducerRecord<>(TOPICS.samples(), "cabinet-1/A2", message));
            });
        }
    }

    /** Waits for this many committed records, and gives any further ones too. */
    private static List<ConsumerRecord<String, String>> read(KafkaEndpoint kafka, String topic, int count) {
        Properties properties = kafka.properties(Map.of(
                "isolation.level", "read_committed", "auto.offset.reset", "earliest", "fetch.max.wait.ms", "50"));
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        Instant deadline = Instant.now().plusSeconds(60);
        try (var consumer = new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            TopicPartition partition = new TopicPartition(topic, 0);
            consumer.assign(List.of(partition));
            while (records.size() < count || consumer.currentLag(partition).orElse(1) > 0) {
                assertThat(Instant.now())
                        .as("%d records on %s, but found %s", count, topic, records)
                        .isBefore(deadline);
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }
}
