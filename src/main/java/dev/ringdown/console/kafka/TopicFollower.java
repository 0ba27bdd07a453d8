package dev.ringdown.console.kafka;

import dev.ringdown.api.Internal;
import dev.ringdown.console.view.Feed;
import dev.ringdown.console.view.FeedState;
import dev.ringdown.console.view.FleetView;
import dev.ringdown.wire.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rebuilds the view from the output topics and keeps it current. It has no consumer group, so consoles are independent. */
@Internal
public final class TopicFollower implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);

    /** How many records of a topic a start reads back, so that it takes seconds. The other topics are read whole. */
    private static final Map<Feed, Long> LOOK_BACK = Map.of(Feed.ESTIMATES, 200_000L, Feed.REJECTED, 50_000L);

    /** A poll is silent about a lost broker, so the follower asks it something this often. */
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(2);

    private final Map<String, String> kafka;
    private final Map<String, Feed> feeds;
    private final FleetView view;

    /** The offsets that must be reached before the view is whole. */
    private final Map<TopicPartition, Long> backlog = new HashMap<>();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private long nextProbeNanos = System.nanoTime();

    public TopicFollower(Map<String, String> kafka, Topics topics, FleetView view) {
        this.kafka = kafka;
        this.view = view;
        feeds = Map.of(
                topics.anomalies(),
                Feed.ANOMALIES,
                topics.status(),
                Feed.STATUS,
                topics.estimates(),
                Feed.ESTIMATES,
                topics.rejected(),
                Feed.REJECTED,
                topics.trends(),
                Feed.TRENDS,
                topics.incidents(),
                Feed.INCIDENTS,
                topics.modes(),
                Feed.MODES);
    }

    @Override
    public void step() throws InterruptedException {
        try {
            if (consumer == null) {
                consumer = Consumers.open(kafka, null);
            }
            follow(consumer);
        } catch (KafkaException e) {
            view.setConnection(FeedState.BROKER_DOWN);
            nextProbeNanos = System.nanoTime();
            throw e;
        }
    }

    @Override
    public void finish() {
        Consumers.close(consumer);
    }

    private void follow(KafkaConsumer<byte[], byte[]> reader) throws InterruptedException {
        if (System.nanoTime() - nextProbeNanos >= 0) {
            probe(reader);
            nextProbeNanos = System.nanoTime() + PROBE_INTERVAL.toNanos();
        }
        if (reader.assignment().isEmpty()) {
            Thread.sleep(Consumers.POLL.toMillis());
        } else {
            for (ConsumerRecord<byte[], byte[]> message : reader.poll(Consumers.POLL)) {
                // A null value is a tombstone.
                if (message.value() != null) {
                    view.accept(feedOf(message.topic()), message.value(), message.timestamp());
                }
            }
        }
        backlog.entrySet().removeIf(end -> reader.position(end.getKey()) >= end.getValue());
        if (backlog.keySet().stream()
                .noneMatch(partition -> Set.of(Feed.ANOMALIES, Feed.INCIDENTS).contains(feedOf(partition.topic())))) {
            view.markAnomaliesLoaded();
        }
        if (backlog.isEmpty() && view.state() == FeedState.BROKER_DOWN) {
            LOG.info("Kafka answers again");
        }
        view.setConnection(backlog.isEmpty() ? FeedState.LIVE : FeedState.LOADING);
    }

    /** Also takes up topics and partitions that have appeared. */
    private void probe(KafkaConsumer<byte[], byte[]> reader) {
        Set<TopicPartition> known = reader.assignment();
        Set<TopicPartition> all = new HashSet<>(known);
        feeds.keySet().forEach(topic -> all.addAll(Consumers.partitions(reader, topic)));
        Map<TopicPartition, Long> ends = reader.endOffsets(all);
        if (all.equals(known)) {
            return;
        }
        Map<TopicPartition, Long> beginnings = reader.beginningOffsets(all);
        reader.assign(all);
        ends.forEach((partition, end) -> {
            if (!known.contains(partition)) {
                long siblings = all.stream()
                        .filter(other -> other.topic().equals(partition.topic()))
                        .count();
                long share = LOOK_BACK.getOrDefault(feedOf(partition.topic()), Long.MAX_VALUE) / siblings;
                reader.seek(partition, Math.max(beginnings.getOrDefault(partition, 0L), end - share));
                // The present state does not wait for a year's trends.
                if (feedOf(partition.topic()) != Feed.TRENDS) {
                    backlog.put(partition, end);
                }
            }
        });
    }

    private Feed feedOf(String topic) {
        return Objects.requireNonNull(feeds.get(topic));
    }
}
