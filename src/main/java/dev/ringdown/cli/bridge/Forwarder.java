package dev.ringdown.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.signal.Origin;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.CloudEvents;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.RejectionJson;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import dev.ringdown.wire.Topics;
import dev.ringdown.wire.layout.Unicode;
import dev.ringdown.wire.mapping.PayloadDecoder;
import dev.ringdown.wire.read.BinaryFrameReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes deliveries to Kafka in order, and acknowledges each once Kafka has all of it. While Kafka is away, {@link
 * #take} waits as soon as a bounded number of bytes is held, which leaves the rest with the MQTT broker.
 */
final class Forwarder implements AutoCloseable {
    private static final int MOST_BYTES_HELD = 16 << 20;

    /** What a delivery takes beside its payload, generously. */
    private static final int OVERHEAD_BYTES = 1024;

    /** A larger binary frame is cut into smaller ones, since a Kafka broker takes 1 MB by default. */
    private static final int LARGEST_PASSED_BYTES = 512 << 10;

    private static final int BATCH_BYTES = 128 << 10;

    private final Topics topics;
    private final PayloadDecoder decoder;
    private final Consumer<Rejection> onRejection;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Semaphore room = new Semaphore(MOST_BYTES_HELD);
    private final BlockingQueue<Delivery> waiting = new LinkedBlockingQueue<>();
    private final AtomicLong carried = new AtomicLong();
    private final AtomicLong rejected = new AtomicLong();
    private final Thread thread = new Thread(this::forward, "bridge");
    private volatile @Nullable Instant writingSince;
    private volatile @Nullable Throwable failure;

    Forwarder(
            Map<String, String> clientProperties,
            Topics topics,
            PayloadDecoder decoder,
            Consumer<Rejection> onRejection) {
        this.topics = topics;
        this.decoder = decoder;
        this.onRejection = onRejection;
        Map<String, Object> properties = new HashMap<>(clientProperties);
        // Giving up would lose nothing, but would only mean starting again.
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        // A new topic may refuse the first batch and take the second. One batch at a time keeps the order.
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
        properties.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) MOST_BYTES_HELD);
        producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
        thread.setDaemon(true);
        thread.start();
    }

    void take(Delivery delivery) {
        room.acquireUninterruptibly(weight(delivery));
        waiting.add(delivery);
    }

    /** How long the write that is under way has taken. */
    Duration waitingForKafka() {
        Instant since = writingSince;
        return since == null ? Duration.ZERO : Duration.between(since, Instant.now());
    }

    /** What Kafka refused with, after which nothing more is written or acknowledged. */
    @Nullable
    Throwable failure() {
        return failure;
    }

    String totals() {
        return "Carried " + carried.get() + " messages to " + topics.samples() + ", and rejected " + rejected.get()
                + ".";
    }

    /** Waits a moment for what is held, so that the broker need not send it again. */
    void drain(Duration patience) throws InterruptedException {
        if (failure == null && room.tryAcquire(MOST_BYTES_HELD, patience.toMillis(), TimeUnit.MILLISECONDS)) {
            room.release(MOST_BYTES_HELD);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        producer.close(Duration.ZERO);
    }

    private void forward() {
        try {
            while (true) {
                List<Delivery> batch = new ArrayList<>(List.of(waiting.take()));
                waiting.drainTo(batch);
                writingSince = Instant.now();
                List<Future<?>> writes = new ArrayList<>();
                batch.forEach(delivery -> records(delivery).forEach(record -> writes.add(producer.send(record))));
                producer.flush();
                for (Future<?> write : writes) {
                    write.get();
                }
                writingSince = null;
                for (Delivery delivery : batch) {
                    delivery.acknowledge().run();
                    room.release(weight(delivery));
                }
            }
        } catch (InterruptedException | ExecutionException | RuntimeException | OutOfMemoryError e) {
            failure = e;
        }
    }

    private List<ProducerRecord<byte[], byte[]>> records(Delivery delivery) {
        byte[] payload = new byte[delivery.payload().remaining()];
        delivery.payload().duplicate().get(payload);
        Origin origin =
                Origin.ofFile("mqtt:" + Unicode.beginning(delivery.arrival().topic(), 256), 0);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        boolean used = false;
        for (Decoded decoded : decoder.decode(payload, delivery.arrival(), origin)) {
            if (decoded instanceof Decoded.Samples samples) {
                used = true;
                addSamples(samples, payload, records);
            } else {
                // Whoever may publish a sensor's samples should not thereby be able to retire it.
                Rejection rejection = decoded instanceof Decoded.Rejected refused
                        ? refused.rejection()
                        : new Rejection(
                                "invalid_command",
                                "The bridge carries samples, and no commands.",
                                origin,
                                SampleDecoder.beginning(payload));
                records.add(rejection(rejection));
            }
        }
        carried.addAndGet(used ? 1 : 0);
        return records;
    }

    private void addSamples(Decoded.Samples samples, byte[] payload, List<ProducerRecord<byte[], byte[]>> records) {
        boolean binary = BinaryFrameReader.recognises(payload);
        for (SensorFrame frame : samples.frames()) {
            byte[] key = frame.sensor().unit().getBytes(UTF_8);
            if (binary && payload.length <= LARGEST_PASSED_BYTES) {
                records.add(new ProducerRecord<>(topics.samples(), key, payload));
                return;
            }
            SampleEncoder.encode(frame, binary ? SampleFormat.FLOAT32 : SampleFormat.JSON)
                    .forEach(message -> records.add(new ProducerRecord<>(topics.samples(), key, message)));
        }
    }

    private ProducerRecord<byte[], byte[]> rejection(Rejection rejection) {
        rejected.incrementAndGet();
        onRejection.accept(rejection);
        byte[] json = RejectionJson.encode(rejection);
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topics.rejected(), json);
        CloudEvents.headers(topics, "rejection", "", json, Instant.now())
                .forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
        return record;
    }

    private static int weight(Delivery delivery) {
        return Math.min(MOST_BYTES_HELD, OVERHEAD_BYTES + delivery.payload().remaining());
    }
}
