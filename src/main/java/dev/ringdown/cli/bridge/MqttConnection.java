package dev.ringdown.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientBuilder;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuth;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.mapping.Arrival;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** One connection to the broker, in a session that outlasts it. Messages are acknowledged by whoever takes them. */
final class MqttConnection implements AutoCloseable {
    private static final long ANSWER_SECONDS = 15;

    /** How long a broker of version 5 keeps messages for a bridge that is away. Version 3.1.1 leaves it to the broker. */
    private static final Duration SESSION = Duration.ofDays(7);

    /** The most messages that a broker of version 5 may send before the first is acknowledged. */
    private static final int MOST_IN_FLIGHT = 1000;

    private final MqttClient client;
    private final Supplier<Future<?>> disconnect;
    private final boolean resumed;

    private MqttConnection(MqttClient client, Supplier<Future<?>> disconnect, boolean resumed) {
        this.client = client;
        this.disconnect = disconnect;
        this.resumed = resumed;
    }

    /**
     * Connects and subscribes.
     *
     * @param taker runs on the connection's own thread, so while it waits no more is read from the broker
     * @throws IOException if the broker is away, and another try may succeed
     * @throws CommandFailure if the broker refuses, or cannot be trusted
     */
    static MqttConnection open(MqttOptions.Broker broker, Consumer<Delivery> taker)
            throws IOException, InterruptedException {
        MqttClientBuilder builder = MqttClient.builder()
                .identifier(broker.clientId())
                .serverHost(broker.host())
                .serverPort(broker.port())
                .sslConfig(broker.tls());
        try {
            return broker.version5() ? version5(builder, broker, taker) : version3(builder, broker, taker);
        } catch (TimeoutException e) {
            throw new IOException("it does not answer", e);
        } catch (ExecutionException e) {
            String refusal = refusal(e);
            if (refusal != null) {
                throw new CommandFailure("the MQTT broker at " + broker + " " + refusal, e);
            }
            throw new IOException(ExceptionUtils.getRootCause(e).getMessage(), e);
        }
    }

    /** Whether the broker still had the session, and so the messages that came meanwhile. */
    boolean isResumed() {
        return resumed;
    }

    boolean isOpen() {
        return client.getState().isConnected();
    }

    @Override
    public void close() {
        try {
            disconnect.get().get(1, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException alreadyGone) {
            // The broker keeps the session however the connection ends.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static MqttConnection version3(
            MqttClientBuilder builder, MqttOptions.Broker broker, Consumer<Delivery> taker)
            throws ExecutionException, TimeoutException, InterruptedException {
        Mqtt3AsyncClient client = builder.useMqttVersion3().buildAsync();
        client.publishes(
                MqttGlobalPublishFilter.ALL,
                message -> taker.accept(delivery(message.getTopic(), message.getPayload(), message::acknowledge)),
                Runnable::run,
                true);
        Mqtt3SimpleAuth login = null;
        if (broker.username() != null) {
            var named = Mqtt3SimpleAuth.builder().username(broker.username());
            login = (broker.password() == null
                            ? named
                            : named.password(broker.password().getBytes(UTF_8)))
                    .build();
        }
        boolean resumed = await(client.connectWith()
                        .cleanSession(false)
                        .simpleAuth(login)
                        .send())
                .isSessionPresent();
        return new MqttConnection(client, client::disconnect, resumed)
                .subscribed(
                        broker,
                        filter -> client.subscribeWith()
                                .topicFilter(filter)
                                .qos(MqttQos.AT_LEAST_ONCE)
                                .send());
    }

    private static MqttConnection version5(
            MqttClientBuilder builder, MqttOptions.Broker broker, Consumer<Delivery> taker)
            throws ExecutionException, TimeoutException, InterruptedException {
        Mqtt5AsyncClient client = builder.useMqttVersion5().buildAsync();
        client.publishes(
                MqttGlobalPublishFilter.ALL,
                message -> taker.accept(delivery(message.getTopic(), message.getPayload(), message::acknowledge)),
                Runnable::run,
                true);
        Mqtt5SimpleAuth login = null;
        if (broker.username() != null) {
            var named = Mqtt5SimpleAuth.builder().username(broker.username());
            login = (broker.password() == null
                            ? named
                            : named.password(broker.password().getBytes(UTF_8)))
                    .build();
        }
        boolean resumed = await(client.connectWith()
                        .cleanStart(false)
                        .sessionExpiryInterval(SESSION.toSeconds())
                        .simpleAuth(login)
                        .restrictions()
                        .receiveMaximum(MOST_IN_FLIGHT)
                        .applyRestrictions()
                        .send())
                .isSessionPresent();
        return new MqttConnection(client, client::disconnect, resumed)
                .subscribed(
                        broker,
                        filter -> client.subscribeWith()
                                .topicFilter(filter)
                                .qos(MqttQos.AT_LEAST_ONCE)
                                .send());
    }

    private MqttConnection subscribed(MqttOptions.Broker broker, Function<String, Future<?>> subscribe)
            throws ExecutionException, TimeoutException, InterruptedException {
        try {
            for (String filter : broker.filters()) {
                var unused = await(subscribe.apply(filter));
            }
            return this;
        } catch (ExecutionException | TimeoutException e) {
            close();
            throw e;
        }
    }

    private static Delivery delivery(MqttTopic topic, Optional<ByteBuffer> payload, Runnable acknowledge) {
        return new Delivery(
                new Arrival(topic.toString(), Timestamp.of(Instant.now())),
                payload.orElseGet(() -> ByteBuffer.allocate(0)),
                acknowledge);
    }

    private static <T> T await(Future<T> answer) throws ExecutionException, TimeoutException, InterruptedException {
        return answer.get(ANSWER_SECONDS, TimeUnit.SECONDS);
    }

    /** Why trying again would not help, or null if it may. */
    private static @Nullable String refusal(ExecutionException failure) {
        String advice = "; check --mqtt-username, the password and --mqtt-version";
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            if (cause instanceof CertificateException) {
                return "is not trusted (check --mqtt-ca-file and its host name): " + cause.getMessage();
            } else if (cause instanceof Mqtt3SubAckException || cause instanceof Mqtt5SubAckException) {
                return "refuses a subscription; check --subscribe and this user's rights";
            } else if (cause instanceof Mqtt3ConnAckException answer) {
                Mqtt3ConnAckReturnCode code = answer.getMqttMessage().getReturnCode();
                return code == Mqtt3ConnAckReturnCode.SERVER_UNAVAILABLE
                        ? null
                        : "refuses the login (" + code + ")" + advice;
            } else if (cause instanceof Mqtt5ConnAckException answer) {
                return switch (answer.getMqttMessage().getReasonCode()) {
                    case SERVER_UNAVAILABLE, SERVER_BUSY, QUOTA_EXCEEDED, CONNECTION_RATE_EXCEEDED -> null;
                    default -> "refuses the login (" + answer.getMqttMessage().getReasonCode() + ")" + advice;
                };
            }
        }
        return null;
    }
}
