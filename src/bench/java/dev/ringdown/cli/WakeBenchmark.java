package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.pipeline.Bursts;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * For bench/wake: a fleet of sleepers each send their first burst, as fast as the broker takes them, while one panel
 * streams in real time. Each of its ring-downs is timed from its last fitted sample until it is committed.
 */
public final class WakeBenchmark {
    private static final double ALLOWED_SECONDS = 20;
    private static final double PATIENCE_SECONDS = 1800;
    private static final double CALM_SECONDS = 25;

    private static final Sensor PANEL = new Sensor("panel", "vibration");
    private static final double RATE_HZ = 400;
    private static final int FRAME_SIZE = 100;
    private static final long FRAME_MILLIS = 250;
    private static final int STRIKE_SECONDS = 2;

    private final String servers;
    private final URI metrics;
    private final ObjectMapper json = new ObjectMapper();
    private final SplittableRandom noise = new SplittableRandom(1);
    private final Set<String> finishedSleepers = new HashSet<>();
    private final DescriptiveStatistics delays = new DescriptiveStatistics();
    private int framesSent;
    private double newestRingdownSeconds;
    private double checkpoints;
    private double checkpointedAtSeconds;
    private double longestGapSeconds;
    private double mostQueued;
    private double mostBehindSeconds;

    private WakeBenchmark(String servers, int metricsPort) {
        this.servers = servers;
        this.metrics = URI.create("http://127.0.0.1:" + metricsPort + "/metrics");
    }

    /** Takes the brokers, the job's metrics port and the number of sleepers. */
    public static void main(String[] arguments) throws Exception {
        new WakeBenchmark(arguments[0], Integer.parseInt(arguments[1])).run(Integer.parseInt(arguments[2]));
    }

    private void run(int sleepers) throws Exception {
        Timestamp sampledAt = Timestamp.of(Instant.now());
        List<ProducerRecord<byte[], byte[]>> bursts = IntStream.range(0, sleepers)
                .mapToObj(i -> message(new Sensor("sleeper-" + i, "vibration"), Bursts.of(i, sampledAt)))
                .toList();
        ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
        try (var panel = producer();
                var fleet = producer();
                var consumer = new KafkaConsumer<>(
                        Map.<String, Object>of(
                                "bootstrap.servers", servers,
                                "isolation.level", "read_committed",
                                "auto.offset.reset", "earliest"),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor("ringdown.estimates").stream()
                    .map(part -> new TopicPartition(part.topic(), part.partition()))
                    .toList());
            Timestamp start = Timestamp.of(Instant.now());
            Future<?> streaming = threads.scheduleAtFixedRate(
                    () -> stream(panel, start), FRAME_MILLIS, FRAME_MILLIS, TimeUnit.MILLISECONDS);
            for (double until = nowSeconds() + CALM_SECONDS; nowSeconds() < until; ) {
                watch(consumer);
            }
            System.out.printf(
                    Locale.ROOT, "Before: the panel's estimates were at most %.1f s late.%n", delays.getMax());
            delays.clear();
            longestGapSeconds = 0;
            mostBehindSeconds = 0;

            double wokeAt = nowSeconds();
            Future<Double> sending = threads.submit(() -> {
                bursts.forEach(burst -> send(fleet, burst));
                fleet.flush();
                return nowSeconds() - wokeAt;
            });
            while (finishedSleepers.size() < sleepers && nowSeconds() < wokeAt + PATIENCE_SECONDS) {
                watch(consumer);
            }
            double doneAt = nowSeconds();
            // A ring-down that is still on its way counts too.
            while (newestRingdownSeconds < doneAt && nowSeconds() < wokeAt + PATIENCE_SECONDS) {
                watch(consumer);
            }
            streaming.cancel(false);
            System.out.printf(
                    Locale.ROOT,
                    "%d sleepers sent in %.1f s; %d had their results after %.0f s.%n",
                    sleepers,
                    sending.get(),
                    finishedSleepers.size(),
                    doneAt - wokeAt);
            System.out.printf(
                    Locale.ROOT,
                    "Meanwhile: the panel's were %.1f s late at the median and %.1f s at most, over %d ring-downs"
                            + " (about %.0f struck).%n",
                    delays.getPercentile(50),
                    delays.getMax(),
                    delays.getN(),
                    (nowSeconds() - wokeAt) / STRIKE_SECONDS);
            System.out.printf(
                    Locale.ROOT,
                    "The longest gap between checkpoints was %.1f s. queuedSensors reached %.0f, and secondsBehind %.0f.%n",
                    longestGapSeconds,
                    mostQueued,
                    mostBehindSeconds);
            if (newestRingdownSeconds < doneAt || delays.getMax() > ALLOWED_SECONDS) {
                throw new IllegalStateException("results were missing, or over " + ALLOWED_SECONDS + " s late");
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private void stream(KafkaProducer<byte[], byte[]> producer, Timestamp start) {
        double offset = framesSent++ * FRAME_SIZE / RATE_HZ;
        double[] values = new double[FRAME_SIZE];
        Arrays.setAll(values, i -> {
            double since = (offset + i / RATE_HZ) % STRIKE_SECONDS - 0.5;
            double ringing = since < 0 ? 0 : Math.exp(-6 * since) * Math.sin(2 * Math.PI * 30 * since);
            return ringing + noise.nextGaussian(0, 0.005);
        });
        send(producer, message(PANEL, Frame.even(start.plusSeconds(offset), RATE_HZ, values)));
    }

    private void watch(KafkaConsumer<byte[], byte[]> consumer) throws IOException, InterruptedException {
        Thread.sleep(200);
        for (var records = consumer.poll(Duration.ZERO);
                !records.isEmpty();
                records = consumer.poll(Duration.ofMillis(10))) {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                JsonNode estimate = json.readTree(record.value());
                String unit = estimate.get("unit").asText();
                if (!unit.equals(PANEL.unit())) {
                    finishedSleepers.add(unit);
                } else if (estimate.get("kind").asText().equals("ringdown")) {
                    newestRingdownSeconds = estimate.get("end_s").asDouble();
                    delays.addValue(nowSeconds() - newestRingdownSeconds);
                }
            }
        }
        String page;
        try (InputStream in = metrics.toURL().openStream()) {
            page = new String(in.readAllBytes(), UTF_8);
        }
        mostQueued = Math.max(mostQueued, values(page, "queuedSensors").sum());
        mostBehindSeconds =
                Math.max(mostBehindSeconds, values(page, "secondsBehind").max().orElse(0));
        if (checkpoints > 0) {
            longestGapSeconds = Math.max(longestGapSeconds, nowSeconds() - checkpointedAtSeconds);
        }
        double completed = values(page, "numberOfCompletedCheckpoints").sum();
        if (completed > checkpoints) {
            checkpoints = completed;
            checkpointedAtSeconds = nowSeconds();
        }
    }

    private static DoubleStream values(String page, String metric) {
        return page.lines()
                .filter(line -> line.contains("_" + metric + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)));
    }

    private KafkaProducer<byte[], byte[]> producer() {
        return new KafkaProducer<>(
                Map.of("bootstrap.servers", servers, "batch.size", 256 << 10, "linger.ms", 10),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    private static ProducerRecord<byte[], byte[]> message(Sensor sensor, Frame frame) {
        byte[] value = SampleEncoder.encode(sensor, frame, SampleFormat.FLOAT32).get(0);
        return new ProducerRecord<>("ringdown.samples", sensor.unit().getBytes(UTF_8), value);
    }

    private static void send(KafkaProducer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> message) {
        var unused = producer.send(message);
    }

    private static double nowSeconds() {
        return System.currentTimeMillis() / 1e3;
    }
}
