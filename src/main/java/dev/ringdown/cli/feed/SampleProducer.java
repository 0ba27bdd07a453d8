package dev.ringdown.cli.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends frames to the samples topic, keyed by unit. */
@Internal
public final class SampleProducer implements AutoCloseable {
    /** A broker that stays away this long fails the command, where Kafka's default would wait two minutes. */
    private static final int DELIVERY_TIMEOUT_MILLIS = 12_000;

    private static final int REQUEST_TIMEOUT_MILLIS = 10_000;
    private static final int BATCH_BYTES = 256 << 10;

    private final KafkaOptions kafka;
    private final SampleFormat format;
    private final String topic;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> firstFailure = new AtomicReference<>();
    private long messages;
    private long samples;

    public SampleProducer(KafkaOptions kafka) {
        this(kafka, SampleFormat.JSON);
    }

    /** Creates the topics that are missing. */
    SampleProducer(KafkaOptions kafka, SampleFormat format) {
        kafka.prepareTopics();
        this.kafka = kafka;
        this.format = format;
        topic = kafka.topics().samples();
        Map<String, Object> properties = new HashMap<>(kafka.clientProperties());
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_TIMEOUT_MILLIS);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, DELIVERY_TIMEOUT_MILLIS);
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, REQUEST_TIMEOUT_MILLIS);
        // A new topic may refuse the first batch and take the second. One large batch at a time keeps the order.
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
        // A short queue makes a slow broker slow the sender, before what waits in the queue can time out.
        properties.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 32L * BATCH_BYTES);
        producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    public void send(SensorFrame frame) {
        for (byte[] message : SampleEncoder.encode(frame, format)) {
            send(frame.sensor().unit(), message);
        }
        samples += frame.frame().size();
    }

    public void send(String unit, byte[] message) {
        var unused = producer.send(new ProducerRecord<>(topic, unit.getBytes(UTF_8), message), (metadata, failure) -> {
            if (failure != null) {
                firstFailure.compareAndSet(null, failure);
            }
        });
        throwAnyFailure();
        messages++;
    }

    /** Waits until the broker has all that was sent, and says how much that is. */
    public String finish() {
        producer.flush();
        throwAnyFailure();
        return "Sent " + samples + " samples in " + messages + " messages to " + topic + ".";
    }

    /** After a failure nothing more is waited for. */
    @Override
    public void close() {
        producer.close(Duration.ofMillis(firstFailure.get() == null ? DELIVERY_TIMEOUT_MILLIS : 0));
    }

    private void throwAnyFailure() {
        Exception failure = firstFailure.get();
        if (failure != null) {
            throw kafka.failure("cannot write to " + topic, failure);
        }
    }
}
