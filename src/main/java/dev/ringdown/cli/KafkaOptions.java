package dev.ringdown.cli;

import dev.ringdown.wire.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
final class KafkaOptions {
    /** Long enough for a broker that is just starting, short enough for a user who mistyped its address. */
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOSTS",
            description = "Kafka's brokers, as host:port,host:port (default: ${DEFAULT-VALUE}).")
    private String bootstrapServers = "localhost:9092";

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            description = "What the topics' names begin with (default: ${DEFAULT-VALUE}).")
    private String topicPrefix = Topics.DEFAULT_PREFIX;

    /** The default topics on this broker. */
    static KafkaOptions of(String bootstrapServers) {
        KafkaOptions options = new KafkaOptions();
        options.bootstrapServers = bootstrapServers;
        return options;
    }

    String bootstrapServers() {
        return bootstrapServers;
    }

    Topics topics() {
        try {
            return new Topics(topicPrefix);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--topic-prefix: " + e.getMessage() + ", not '" + topicPrefix + "'");
        }
    }

    /** What every client needs in order to connect. */
    Map<String, String> clientProperties() {
        return Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    }

    /** Makes sure that a broker answers, and creates the missing topics with its default partitions and replicas. */
    void prepareTopics() {
        Topics topics = topics();
        Admin admin = connect();
        try {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = topics.all().stream()
                    .filter(name -> !existing.contains(name))
                    .map(name -> new NewTopic(name, Optional.empty(), Optional.empty())
                            .configs(topics.isCompacted(name) ? compacted() : Map.of()))
                    .toList();
            for (Map.Entry<String, KafkaFuture<Void>> creation :
                    admin.createTopics(missing).values().entrySet()) {
                awaitCreation(creation.getKey(), creation.getValue());
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof TimeoutException
                    ? new CommandFailure(
                            "no Kafka broker answers at " + bootstrapServers
                                    + "; check --bootstrap-servers, or start one with 'ringdown broker'",
                            e)
                    : failure("cannot prepare the topics", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("interrupted while waiting for Kafka at " + bootstrapServers, e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Names the broker and the deepest cause, since Kafka's outer messages say little. */
    CommandFailure failure(String what, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return new CommandFailure(what + " on Kafka at " + bootstrapServers + ": " + root.getMessage(), failure);
    }

    private Admin connect() {
        for (String server : bootstrapServers.split(",", -1)) {
            if (!server.strip().matches(".+:\\d{1,5}")) {
                throw new UsageException("--bootstrap-servers: '" + server + "' is not host:port");
            }
        }
        Map<String, Object> properties = new HashMap<>(clientProperties());
        properties.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        properties.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        try {
            return Admin.create(properties);
        } catch (KafkaException e) {
            throw failure("cannot find a broker", e);
        }
    }

    private static Map<String, String> compacted() {
        return Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    }

    private static void awaitCreation(String topic, KafkaFuture<Void> creation)
            throws ExecutionException, InterruptedException {
        try {
            creation.get();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (cause instanceof AuthorizationException || cause instanceof PolicyViolationException) {
                // A command may need only some of the topics, and one that it may not see is not listed.
                LoggerFactory.getLogger(KafkaOptions.class).warn("Cannot create {}: {}", topic, cause.getMessage());
            } else if (!(cause instanceof TopicExistsException)) {
                throw e;
            }
        }
    }
}
