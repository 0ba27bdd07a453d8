package dev.ringdown.pipeline;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.Topics;
import dev.ringdown.wire.mapping.Mappings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/**
 * The Kafka that the job reads from and writes to.
 *
 * @param clientProperties given to every Kafka client, over the job's own defaults
 * @param unitTags the tags of line protocol that name the unit; none, to let each line's kind decide
 * @param conditions the user's names for conditions, each as NAME=CONDITION
 * @param lossAcceptedUntil an aborted transaction that began before this does not stop the job
 * @param mappings the layouts of foreign payloads on the samples topic
 */
@Internal
public record KafkaEndpoint(
        String bootstrapServers,
        Topics topics,
        Map<String, String> clientProperties,
        List<String> unitTags,
        List<String> conditions,
        Instant lossAcceptedUntil,
        Mappings mappings) {
    public KafkaEndpoint {
        clientProperties = Map.copyOf(clientProperties);
        unitTags = List.copyOf(unitTags);
        conditions = List.copyOf(conditions);
    }

    public KafkaEndpoint(
            String bootstrapServers,
            Topics topics,
            Map<String, String> clientProperties,
            List<String> unitTags,
            List<String> conditions) {
        this(bootstrapServers, topics, clientProperties, unitTags, conditions, Instant.EPOCH, Mappings.NONE);
    }

    public KafkaEndpoint(
            String bootstrapServers, Topics topics, Map<String, String> clientProperties, List<String> unitTags) {
        this(bootstrapServers, topics, clientProperties, unitTags, List.of());
    }

    public KafkaEndpoint(String bootstrapServers, Topics topics, Map<String, String> clientProperties) {
        this(bootstrapServers, topics, clientProperties, List.of());
    }

    public KafkaEndpoint acceptingLossUntil(Instant time) {
        return new KafkaEndpoint(bootstrapServers, topics, clientProperties, unitTags, conditions, time, mappings);
    }

    public KafkaEndpoint withMappings(Mappings others) {
        return new KafkaEndpoint(
                bootstrapServers, topics, clientProperties, unitTags, conditions, lossAcceptedUntil, others);
    }

    public Properties properties(Map<String, String> defaults) {
        Properties properties = new Properties();
        properties.putAll(defaults);
        properties.putAll(clientProperties);
        properties.setProperty(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return properties;
    }

    /** Leaves out the client properties, which may hold secrets. */
    @Override
    public String toString() {
        return topics.prefix() + " at " + bootstrapServers;
    }
}
