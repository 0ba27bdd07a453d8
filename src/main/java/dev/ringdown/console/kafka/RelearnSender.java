package dev.ringdown.console.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.health.story.Action;
import dev.ringdown.wire.Commands;
import dev.ringdown.wire.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Writes the command to the samples topic. A console that is never asked to needs no right to write. */
@Internal
public final class RelearnSender implements Relearning, AutoCloseable {
    /** An operator is waiting for the answer. */
    private static final int PATIENCE_MS = 5_000;

    private final Map<String, Object> properties;
    private final Topics topics;
    private @Nullable KafkaProducer<byte[], byte[]> producer;

    public RelearnSender(Map<String, String> kafka, Topics topics) {
        this.topics = topics;
        properties = new HashMap<>(kafka);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MS);
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MS);
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, PATIENCE_MS);
        properties.put(ProducerConfig.LINGER_MS_CONFIG, 0);
    }

    @Override
    public void request(String unit, @Nullable String channel, boolean keep) throws IOException {
        send(unit, keep ? Commands.keep(unit, channel) : Commands.relearn(unit, channel));
    }

    @Override
    public void request(Action action) throws IOException {
        send(action.unit(), Commands.act(action));
    }

    private void send(String unit, byte[] command) throws IOException {
        try {
            producer()
                    .send(new ProducerRecord<>(topics.samples(), unit.getBytes(UTF_8), command))
                    .get();
        } catch (ExecutionException | KafkaException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the console is stopping", e);
        }
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }

    private synchronized KafkaProducer<byte[], byte[]> producer() {
        if (producer == null) {
            producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
        }
        return producer;
    }
}
