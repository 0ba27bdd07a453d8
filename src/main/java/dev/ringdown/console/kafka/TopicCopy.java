package dev.ringdown.console.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.console.view.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Copies what a topic holds now into a file, a message a line. */
@Internal
public final class TopicCopy {

    /** A topic that gives nothing for this long has lost its broker. */
    private static final Duration STALL = Duration.ofSeconds(30);

    private TopicCopy() {}

    public static void copy(Map<String, String> kafka, String topic, Path file) throws IOException {
        try (KafkaConsumer<byte[], byte[]> reader = Consumers.open(kafka, null);
                Writer lines = Files.newBufferedWriter(file)) {
            List<TopicPartition> partitions = Consumers.partitions(reader, topic);
            if (partitions.isEmpty()) {
                throw new KafkaException("there is no topic " + topic + "; has the job run?");
            }
            reader.assign(partitions);
            Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
            long movedNanos = System.nanoTime();
            while (partitions.stream()
                    .anyMatch(partition -> reader.position(partition) < ends.getOrDefault(partition, 0L))) {
                for (ConsumerRecord<byte[], byte[]> message : reader.poll(Consumers.POLL)) {
                    movedNanos = System.nanoTime();
                    ObjectNode json = message.value() == null ? Json.object() : Json.read(message.value());
                    if (json.has("unit")) {
                        lines.append(json.toString()).append('\n');
                    }
                }
                if (System.nanoTime() - movedNanos > STALL.toNanos()) {
                    throw new KafkaException("the broker stopped sending " + topic);
                }
            }
        }
    }
}
