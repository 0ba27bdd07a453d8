package dev.ringdown.console.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.console.kafka.Consumers;
import dev.ringdown.console.kafka.Worker;
import dev.ringdown.console.view.Episode;
import dev.ringdown.console.view.FleetView;
import dev.ringdown.console.view.Json;
import dev.ringdown.wire.Topics;
import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Posts each message of the anomalies topic, in order and at least once. The topic is its queue, and its place there
 * is a committed offset, so neither an outage nor a restart loses a change.
 */
@Internal
public final class WebhookForwarder implements Worker.Task {
    /** Also keeps the offsets alive: a broker drops those that are not committed for a week. */
    private static final Duration REFRESH = Duration.ofSeconds(30);

    /** However long a receiver asks for, it is tried again after this, lest a wrong header stop alarms for days. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);

    private static final Pattern CLOUD_EVENT_HEADER = Pattern.compile("ce_[a-z0-9]{1,40}");

    private final Destination webhook;
    private final Map<String, String> kafka;
    private final String topic;

    /** At most one poll. */
    private final Deque<ConsumerRecord<byte[], byte[]>> waiting = new ArrayDeque<>();

    /** The first offset of each partition that is yet to be delivered. */
    private final Map<TopicPartition, OffsetAndMetadata> places = new HashMap<>();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private final @Nullable FleetView view;

    /** By episode, the last message that was held back because its incident was set aside. */
    private final Map<String, ConsumerRecord<byte[], byte[]>> aside = new LinkedHashMap<>();

    private boolean uncommitted;
    private boolean sawNoTopic;
    private long refreshAtNanos = System.nanoTime();

    public WebhookForwarder(Destination webhook, Map<String, String> kafka, Topics topics) {
        this(webhook, kafka, topics, null);
    }

    /** The view says which incidents are shelved or closed. */
    public WebhookForwarder(Destination webhook, Map<String, String> kafka, Topics topics, @Nullable FleetView view) {
        this.view = view;
        this.webhook = webhook;
        this.kafka = kafka;
        topic = topics.anomalies();
    }

    /** The group under which a URL's offsets are kept. A digest, since anyone may list groups. */
    public static String group(String topic, URI url) {
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(url.toString().getBytes(UTF_8));
            return topic + ".webhook-" + HexFormat.of().formatHex(digest, 0, Long.BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    @Override
    public void step() throws InterruptedException {
        if (consumer == null) {
            consumer = Consumers.open(kafka, group(topic, webhook.url()));
        }
        if (places.isEmpty() || System.nanoTime() - refreshAtNanos >= 0) {
            takeUpPartitions(consumer);
            uncommitted = true;
            refreshAtNanos = System.nanoTime() + REFRESH.toNanos();
        }
        if (places.isEmpty() || (view != null && !view.anomaliesLoaded())) {
            sawNoTopic |= places.isEmpty();
            Thread.sleep(Consumers.POLL.toMillis());
            return;
        }
        commit(consumer);
        ConsumerRecord<byte[], byte[]> next = waiting.peekFirst();
        if (next == null) {
            for (ConsumerRecord<byte[], byte[]> held : List.copyOf(aside.values())) {
                deliver(held);
            }
            consumer.poll(Consumers.POLL).forEach(waiting::addLast);
        } else if (deliver(next)) {
            waiting.removeFirst();
            places.put(new TopicPartition(topic, next.partition()), new OffsetAndMetadata(next.offset() + 1));
            uncommitted = true;
        }
    }

    @Override
    public void finish() {
        try {
            if (consumer != null && !places.isEmpty()) {
                commit(consumer);
            }
        } catch (KafkaException e) {
            LoggerFactory.getLogger(WebhookForwarder.class)
                    .warn("Cannot store the place of {}, so its last change may be posted again", webhook.name());
        } finally {
            Consumers.close(consumer);
        }
    }

    private void commit(KafkaConsumer<byte[], byte[]> reader) {
        if (uncommitted) {
            reader.commitSync(Map.copyOf(places));
            uncommitted = false;
        }
    }

    /** A new webhook starts at the end. A partition that appears later holds only news, and is read whole. */
    private void takeUpPartitions(KafkaConsumer<byte[], byte[]> reader) {
        Set<TopicPartition> added = new HashSet<>(Consumers.partitions(reader, topic));
        added.removeAll(places.keySet());
        if (added.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> stored = reader.committed(added);
        boolean isNew =
                places.isEmpty() && !sawNoTopic && stored.values().stream().allMatch(Objects::isNull);
        Map<TopicPartition, Long> starts = isNew ? reader.endOffsets(added) : reader.beginningOffsets(added);
        starts.forEach((partition, start) ->
                places.put(partition, Objects.requireNonNullElse(stored.get(partition), new OffsetAndMetadata(start))));
        reader.assign(Set.copyOf(places.keySet()));
        places.forEach((partition, place) -> {
            if (added.contains(partition)) {
                reader.seek(partition, place.offset());
            }
        });
    }

    /** False if it must be tried again. An end is always sent, since the receiver may know of the start. */
    private boolean deliver(ConsumerRecord<byte[], byte[]> message) throws InterruptedException {
        Episode episode = message.value() == null
                ? null
                : Episode.read(Json.read(message.value()), message.timestamp()).orElse(null);
        if (episode == null) {
            return true;
        } else if (episode.firing() && view != null && view.isSetAside(episode)) {
            aside.put(episode.id(), message);
            return true;
        }
        boolean sent = webhook.post(message.value(), headers(message), LONGEST_WAIT) != Destination.Outcome.FAILED;
        if (sent) {
            aside.remove(episode.id());
        }
        return sent;
    }

    /** The record's CloudEvents attributes, as the HTTP binding spells and percent-encodes them. */
    private static Map<String, String> headers(ConsumerRecord<byte[], byte[]> message) {
        Map<String, String> headers = new HashMap<>();
        for (Header header : message.headers()) {
            if (header.value() != null
                    && CLOUD_EVENT_HEADER.matcher(header.key()).matches()) {
                StringBuilder value = new StringBuilder();
                for (byte octet : header.value()) {
                    boolean plain = octet > ' ' && octet <= '~' && octet != '"' && octet != '%';
                    value.append(
                            plain
                                    ? Character.toString(octet)
                                    : "%" + HexFormat.of().withUpperCase().toHexDigits(octet));
                }
                headers.put(header.key().replace('_', '-'), value.toString());
            }
        }
        return headers;
    }
}
