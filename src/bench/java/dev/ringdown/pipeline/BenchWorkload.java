package dev.ringdown.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.estimate.FleetInService;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import dev.ringdown.wire.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A recording of a fleet on a samples topic of its own, and the truth about it. */
record BenchWorkload(BenchFleet fleet, Encoding encoding, int sensors, int seconds) {
    enum Encoding {
        JSON,
        BINARY,
        READINGS
    }

    /** The end of a recording cuts some ring-downs short, and those may miss. */
    private static final double MIN_TRUE_SHARE = 0.95;

    Topics topics() {
        return new Topics(fleet.name() + "-" + encoding + "-" + sensors + "-" + seconds);
    }

    private int rounds() {
        return (int) (seconds * FleetInService.RATE_HZ / FleetInService.FRAME_SAMPLES);
    }

    /** Returns the number of samples. */
    long fill(KafkaEndpoint kafka) {
        var rounds = fleet.rounds(sensors);
        long samples = 0;
        var failure = new AtomicReference<Exception>();
        // A new partition may refuse the first batch and take the second, after which the first is refused for good.
        var properties = kafka.properties(
                Map.of("max.in.flight.requests.per.connection", "1", "batch.size", "262144", "linger.ms", "50"));
        try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            String topic = topics().samples();
            for (int round = 0; round < rounds(); round++) {
                List<SensorFrame> frames = rounds.apply(round);
                samples +=
                        frames.stream().mapToLong(frame -> frame.frame().size()).sum();
                frames.parallelStream().forEach(frame -> {
                    byte[] key = frame.sensor().unit().getBytes(UTF_8);
                    for (byte[] message : messages(frame)) {
                        var unused = producer.send(
                                new ProducerRecord<>(topic, key, message),
                                (receipt, refusal) -> failure.compareAndSet(null, refusal));
                    }
                });
            }
        }
        if (failure.get() != null) {
            throw new IllegalStateException("the topic could not be filled", failure.get());
        }
        return samples;
    }

    private List<byte[]> messages(SensorFrame input) {
        Frame frame = input.frame();
        if (encoding != Encoding.READINGS) {
            return SampleEncoder.encode(
                    input.sensor(), frame, encoding == Encoding.JSON ? SampleFormat.JSON : SampleFormat.FLOAT32);
        }
        List<byte[]> readings = new ArrayList<>();
        for (int i = 0; i < frame.size(); i++) {
            // To the microsecond, as a device would stamp it.
            long micros = Math.round(frame.start().attos() / 1e12 + frame.offsetSeconds(i) * 1e6);
            Timestamp time = new Timestamp(
                    frame.start().seconds() + micros / 1_000_000, micros % 1_000_000 * 1_000_000_000_000L);
            readings.addAll(
                    SampleEncoder.encode(input.sensor(), Frame.single(time, frame.value(i)), SampleFormat.JSON));
        }
        return readings;
    }

    /** Gives the share of the committed estimates that match the truth, and throws if too few do, or too few sensors have one. */
    double check(KafkaEndpoint output) throws IOException {
        var truth = fleet.truth(sensors);
        ObjectMapper json = new ObjectMapper();
        Set<String> unitsFound = new HashSet<>();
        long all = 0;
        long matching = 0;
        var properties = output.properties(Map.of(
                "isolation.level", "read_committed", "auto.offset.reset", "earliest", "fetch.max.wait.ms", "20"));
        try (var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            TopicPartition partition = new TopicPartition(output.topics().estimates(), 0);
            consumer.assign(List.of(partition));
            while (consumer.currentLag(partition).orElse(1) > 0) {
                for (var message : consumer.poll(Duration.ofMillis(50))) {
                    JsonNode estimate = json.readTree(message.value());
                    String unit = estimate.get("unit").asText();
                    all++;
                    if (truth.test(estimate)) {
                        matching++;
                        unitsFound.add(unit);
                    }
                }
            }
        }
        if (unitsFound.size() < fleet.leastShareFound * sensors || matching < MIN_TRUE_SHARE * (double) all) {
            throw new IllegalStateException(
                    matching + " of " + all + " estimates are true, for " + unitsFound.size() + " sensors of " + this);
        }
        return (double) matching / (double) all;
    }
}
