package dev.ringdown.cli.bridge;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.MappingOption;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.mapping.PayloadDecoder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        description = "Carries sensors' MQTT messages to the samples topic, until Ctrl-C.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown bridge --mqtt mqtt://localhost --subscribe 'sensors/#' --mapping mapping.yaml")
@Internal
public final class BridgeCommand implements Callable<Integer> {
    private static final Duration CHECK_EVERY = Duration.ofMillis(250);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(1);
    private static final Duration LAST_WRITES = Duration.ofSeconds(5);

    /** No healthy write takes this long. */
    private static final Duration SLOW_WRITE = Duration.ofSeconds(10);

    /** Trouble of one kind is told at most this often. */
    private static final Duration TELL_EVERY = Duration.ofMinutes(1);

    @Spec
    private CommandSpec spec;

    @Mixin
    private MqttOptions mqtt;

    @Mixin
    private MappingOption mapping;

    @Mixin
    private KafkaOptions kafka;

    private final Map<String, Instant> toldAt = new ConcurrentHashMap<>();

    @Override
    public Integer call() throws InterruptedException {
        MqttOptions.Broker broker = mqtt.broker();
        KafkaEndpoint endpoint = kafka.endpoint();
        PayloadDecoder decoder =
                new PayloadDecoder(new SampleDecoder(endpoint.unitTags(), endpoint.conditions()), mapping.mappings());
        try (StopSignal stop = StopSignal.install()) {
            if (kafka.prepareTopics(ChronoUnit.FOREVER.getDuration(), stop::isRequested, this::tell)) {
                try (Forwarder forwarder =
                        new Forwarder(kafka.clientProperties(), kafka.topics(), decoder, this::show)) {
                    carry(broker, forwarder, stop);
                    tell(forwarder.totals());
                }
            }
        }
        return ExitCode.OK;
    }

    private void carry(MqttOptions.Broker broker, Forwarder forwarder, StopSignal stop) throws InterruptedException {
        boolean first = true;
        do {
            try (MqttConnection connection = MqttConnection.open(broker, forwarder::take)) {
                toldAt.remove("mqtt");
                tell("The bridge is carrying " + String.join(", ", broker.filters()) + " from " + broker + " to "
                        + kafka.topics().samples() + "."
                        + (first
                                ? " Ctrl-C stops it."
                                : connection.isResumed()
                                        ? ""
                                        : " The broker had lost its session, and any messages in it."));
                first = false;
                while (connection.isOpen() && !stop.await(CHECK_EVERY)) {
                    check(forwarder);
                }
                if (stop.isRequested()) {
                    forwarder.drain(LAST_WRITES);
                } else {
                    tell("The MQTT broker at " + broker
                            + " closed the connection. It also does so if another bridge has this --mqtt-client-id.");
                }
            } catch (IOException away) {
                tellSometimes("mqtt", "Still trying the MQTT broker at " + broker + ": " + away.getMessage());
            }
            // A new connection would only add to what waits.
            do {
                check(forwarder);
            } while (forwarder.waitingForKafka().compareTo(SLOW_WRITE) > 0 && !stop.await(RETRY_AFTER));
        } while (!stop.await(RETRY_AFTER));
    }

    private void check(Forwarder forwarder) {
        Throwable failure = forwarder.failure();
        if (failure != null) {
            throw kafka.failure("cannot write", failure);
        }
        if (forwarder.waitingForKafka().compareTo(SLOW_WRITE) > 0) {
            tellSometimes(
                    "kafka",
                    "Still waiting for Kafka at " + kafka.bootstrapServers()
                            + ". The MQTT broker keeps the messages, as far as its queue allows.");
        }
    }

    private void show(Rejection rejection) {
        tellSometimes(
                rejection.reason(),
                "Rejected a message on " + rejection.origin().name() + ". " + rejection.detail() + " All are in "
                        + kafka.topics().rejected() + ".");
    }

    private void tellSometimes(String kind, String news) {
        Instant now = Instant.now();
        if (now.isAfter(toldAt.getOrDefault(kind, Instant.EPOCH).plus(TELL_EVERY))) {
            toldAt.put(kind, now);
            tell(news);
        }
    }

    private void tell(String news) {
        spec.commandLine().getErr().println(Terminal.printable(news));
    }
}
