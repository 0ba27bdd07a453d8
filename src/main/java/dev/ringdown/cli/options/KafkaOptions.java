package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.kafka.TopicCreation;
import dev.ringdown.wire.Topics;
import dev.ringdown.wire.read.ConditionNames;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
@Internal
public final class KafkaOptions {
    /** Long enough for a broker that is just starting, short enough for a user who mistyped its address. */
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    /** A service that waits says so about once a minute. */
    private static final int TRIES_PER_NOTICE = 8;

    private static final long POLL_MILLIS = 20;
    private static final String DEFAULT_SERVERS = "localhost:9092";

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOSTS",
            description = "Kafka's brokers, as host:port,host:port (default: " + DEFAULT_SERVERS + ").")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            description = "What the topics' names begin with (default: ${DEFAULT-VALUE}).")
    private String topicPrefix = Topics.DEFAULT_PREFIX;

    @Option(
            names = "--unit-tag",
            paramLabel = "TAG",
            split = ",",
            description = "For the job: the tags of line protocol that name the unit. The first that a line has is"
                    + " used, and cabinet/host joins two (default: unit, the device that Telegraf names, or host).")
    private @Nullable List<String> unitTags;

    @Option(
            names = "--condition",
            paramLabel = "NAME=CONDITION",
            split = ",",
            description = "For the job: read a field or a hardware sensor of line protocol as a condition, as in"
                    + " board_temp=temperature_c.")
    private @Nullable List<String> conditions;

    @Mixin
    private KafkaClientOptions client = new KafkaClientOptions();

    /** The default topics on this broker. */
    public static KafkaOptions of(String bootstrapServers) {
        KafkaOptions options = new KafkaOptions();
        options.bootstrapServers = bootstrapServers;
        return options;
    }

    public String bootstrapServers() {
        return bootstrapServers != null
                ? bootstrapServers
                : client.properties().getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, DEFAULT_SERVERS);
    }

    public KafkaEndpoint endpoint() {
        List<String> tags = unitTags == null
                ? List.of()
                : unitTags.stream().map(String::strip).toList();
        if ((unitTags != null && tags.isEmpty()) || tags.contains("")) {
            throw new UsageException("--unit-tag: a tag needs a name");
        }
        List<String> named = conditions == null ? List.of() : conditions;
        try {
            var unused = new ConditionNames(named);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--condition: " + e.getMessage());
        }
        return new KafkaEndpoint(bootstrapServers(), topics(), clientProperties(), tags, named);
    }

    public Topics topics() {
        try {
            return new Topics(topicPrefix);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--topic-prefix: " + e.getMessage() + ", not '" + topicPrefix + "'");
        }
    }

    /** What every client needs in order to connect. */
    public Map<String, String> clientProperties() {
        Map<String, String> properties = new HashMap<>(client.properties());
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers());
        return properties;
    }

    /** Makes sure that a broker answers, and creates the missing topics with its default partitions and replicas. */
    public void prepareTopics() {
        prepareTopics(Duration.ZERO, () -> false, news -> {});
    }

    /**
     * Prepares the topics for a service, which outwaits a broker that is late or busy. An answer that refuses, as to a
     * wrong password, still fails at once.
     *
     * @param retryFor no try begins after this time
     * @param tell takes a line for the user when a try has failed
     * @return false if the service was stopped first
     */
    public boolean prepareTopics(Duration retryFor, BooleanSupplier stopped, Consumer<String> tell) {
        Topics topics = topics();
        long startNanos = System.nanoTime();
        Admin admin = connect();
        try {
            for (int failures = 0; ; failures++) {
                try {
                    createMissing(admin, topics, stopped);
                    if (failures > 0) {
                        tell.accept("Kafka answers at " + bootstrapServers() + ".");
                    }
                    return true;
                } catch (ExecutionException e) {
                    Duration waited = Duration.ofNanos(System.nanoTime() - startNanos);
                    if (!(e.getCause() instanceof TimeoutException) || waited.compareTo(retryFor) >= 0) {
                        throw explained(e);
                    }
                    if (failures % TRIES_PER_NOTICE == 0) {
                        tell.accept("Still trying after " + waited.toSeconds() + " s: " + noAnswer());
                    }
                }
            }
        } catch (CancellationException stop) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("interrupted while waiting for Kafka at " + bootstrapServers(), e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static void createMissing(Admin admin, Topics topics, BooleanSupplier stopped)
            throws ExecutionException, InterruptedException {
        Set<String> existing = await(admin.listTopics().names(), stopped);
        for (Map.Entry<String, KafkaFuture<Void>> creation : TopicCreation.request(admin, topics, existing::contains)
                .values()
                .entrySet()) {
            awaitCreation(creation.getKey(), creation.getValue(), stopped);
        }
    }

    private static <T> T await(KafkaFuture<T> answer, BooleanSupplier stopped)
            throws ExecutionException, InterruptedException {
        while (!answer.isDone()) {
            if (stopped.getAsBoolean()) {
                throw new CancellationException();
            }
            Thread.sleep(POLL_MILLIS);
        }
        return answer.get();
    }

    private String noAnswer() {
        return "no Kafka broker answers at " + bootstrapServers()
                + "; check --bootstrap-servers, or start one with 'ringdown broker'."
                + " One that wants TLS or a login needs --kafka-security-protocol";
    }

    /** Names the broker and the deepest cause, since Kafka's outer messages say little. */
    public CommandFailure failure(String what, Throwable failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        return new CommandFailure(what + " on Kafka at " + bootstrapServers() + ": " + root.getMessage(), failure);
    }

    private CommandFailure explained(ExecutionException e) {
        Throwable cause = e.getCause();
        if (cause instanceof TimeoutException) {
            return new CommandFailure(noAnswer(), e);
        }
        if (cause instanceof SslAuthenticationException) {
            return failure("cannot set up TLS (check ssl.truststore.location and the broker's host name)", e);
        }
        return failure(cause instanceof AuthenticationException ? "cannot log in" : "cannot prepare the topics", e);
    }

    private Admin connect() {
        for (String server : bootstrapServers().split(",", -1)) {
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
            throw failure(
                    client.properties().isEmpty() ? "cannot find a broker" : "cannot use the client's settings", e);
        }
    }

    private static void awaitCreation(String topic, KafkaFuture<Void> creation, BooleanSupplier stopped)
            throws ExecutionException, InterruptedException {
        try {
            await(creation, stopped);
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
