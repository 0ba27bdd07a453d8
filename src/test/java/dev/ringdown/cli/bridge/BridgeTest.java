package dev.ringdown.cli.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.cli.Outcome;
import dev.ringdown.cli.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real Mosquitto, bridge and Kafka, each in a process of its own on loopback. */
@Timeout(300)
class BridgeTest {
    private static final String PASSWORD = "correct horse";

    @TempDir
    Path folder;

    private Programs programs;
    private int mqttPort;
    private int kafkaPort;
    private int sent;

    @BeforeEach
    void open() throws IOException {
        programs = new Programs(folder);
        mqttPort = Programs.freePort();
        kafkaPort = Programs.freePort();
        Files.writeString(
                folder.resolve("mapping.yaml"),
                "mappings: [{unit: {topic: 2}, time: /ts, rate_hz: /odr, channels: {x: /x}}]");
    }

    @AfterEach
    void endProcesses() {
        programs.close();
    }

    @Test
    void nothingIsLostWhenEachOfTheThreeIsKilled() throws Exception {
        String[] saveEachMessage = {
            "allow_anonymous true",
            "persistence true",
            "persistence_location " + folder + "/",
            "autosave_on_changes true",
            "autosave_interval 1"
        };
        Process mosquitto = mosquitto(saveEachMessage);
        Process kafka = kafka();
        Process bridge = bridge("mqtt", "--mqtt-version=3.1.1");
        publish(30);
        awaitAllSent();

        // Without Kafka the bridge has messages that it must not have acknowledged.
        Programs.kill(kafka);
        publish(30);
        Programs.kill(bridge);
        publish(30);
        killOnceSaved(mosquitto);
        mosquitto = mosquitto(saveEachMessage);
        kafka = kafka();
        bridge = bridge("mqtt", "--mqtt-version=5");
        awaitAllSent();

        // The same bridge outlasts both brokers.
        Programs.kill(kafka);
        publish(30);
        killOnceSaved(mosquitto);
        mosquitto(saveEachMessage);
        publish(30);
        kafka();
        awaitAllSent();

        run(
                Programs.mosquitto("mosquitto_pub"),
                "-h",
                "127.0.0.1",
                "-p",
                "" + mqttPort,
                "-q",
                "1",
                "-t",
                "s/pump",
                "-m",
                "{\"unit\": \"pump\", \"command\": \"relearn\"}");
        run(
                Programs.mosquitto("mosquitto_pub"),
                "-h",
                "127.0.0.1",
                "-p",
                "" + mqttPort,
                "-q",
                "1",
                "-t",
                "s/pump",
                "-m",
                "{\"y\": [1]}");
        List<String> rejected = read("ringdown.rejected", all -> all.size() == 2);
        assertThat(rejected.get(0)).contains("invalid_command", "mqtt:s/pump");
        assertThat(rejected.get(1)).contains("unmapped", "finds no samples at /x");
        bridge.destroy();
        assertThat(bridge.waitFor()).as(programs.log(bridge)).isZero();
        assertThat(programs.log(bridge)).contains("and rejected 2.");
    }

    @Test
    void itLogsInOverTlsAndHoldsLittleWhileKafkaIsAway() throws Exception {
        Path key = folder.resolve("key.pem");
        Path certificate = folder.resolve("certificate.pem");
        Path users = folder.resolve("users");
        run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-days",
                "2",
                "-subj",
                "/CN=test",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                key.toString(),
                "-out",
                certificate.toString());
        run(Programs.mosquitto("mosquitto_passwd"), "-c", "-b", users.toString(), "ringdown", PASSWORD);
        int plainPort = Programs.freePort();
        // With no limit on what is in flight, only the bridge's own bound protects it.
        mosquitto(
                "certfile " + certificate,
                "keyfile " + key,
                "password_file " + users,
                "max_inflight_messages 0",
                "listener " + plainPort + " 127.0.0.1");
        Process kafka = kafka();
        String trust = "--mqtt-ca-file=" + certificate;

        Outcome untrusted = bridgeOnce(PASSWORD);
        assertThat(untrusted.status()).isOne();
        assertThat(untrusted.err()).contains("is not trusted", "--mqtt-ca-file");
        for (String version : List.of("3.1.1", "5")) {
            Outcome refused = bridgeOnce("wrong horse", trust, "--mqtt-version=" + version);
            assertThat(refused.status()).isOne();
            assertThat(refused.err()).contains("refuses the login").doesNotContain("horse");
        }

        Path password = Files.writeString(folder.resolve("password"), PASSWORD + "\n");
        Process bridge =
                bridge("mqtts", trust, "--mqtt-username=ringdown", "--mqtt-password-file=" + password, "--verbose");
        Programs.kill(kafka);
        // 200 MB in all, which is twice the bridge's heap.
        String padding = "p".repeat(2_000_000);
        publish(100, padding, "-p", "" + plainPort, "-u", "ringdown", "-P", PASSWORD);
        kafka();
        awaitAllSent();
        assertThat(programs.log(bridge)).doesNotContain(PASSWORD, "OutOfMemory");
    }

    @Test
    void aLoginInTheUrlIsRefusedWithoutBeingPrinted() {
        Outcome outcome = Outcome.of("bridge", "--mqtt=mqtt://me:horse@127.0.0.1", "--subscribe=#");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("--mqtt-password-file").doesNotContain("horse");
    }

    private Outcome bridgeOnce(String password, String... options) {
        return Outcome.withVariables(
                Map.of("RINGDOWN_MQTT_PASSWORD", password, "RINGDOWN_MQTT_USERNAME", "ringdown"),
                arguments("mqtts", options).toArray());
    }

    private List<String> arguments(String scheme, String... options) {
        List<String> all = new ArrayList<>(List.of(
                "bridge",
                "--mqtt=" + scheme + "://127.0.0.1:" + mqttPort,
                "--subscribe=s/#",
                "--mapping=" + folder.resolve("mapping.yaml"),
                "--bootstrap-servers=127.0.0.1:" + kafkaPort));
        all.addAll(List.of(options));
        return all;
    }

    private Process bridge(String scheme, String... options) throws Exception {
        List<String> command = Programs.ringdown(folder);
        command.replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx100m" : word);
        command.addAll(arguments(scheme, options));
        return programs.await(programs.start(new ProcessBuilder(command)), "The bridge is carrying");
    }

    private Process kafka() throws Exception {
        return programs.await(
                programs.ringdown("broker", "--port=" + kafkaPort, "--data-dir=" + folder), "Kafka is listening");
    }

    private Process mosquitto(String... settings) throws Exception {
        Path file = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nlistener " + mqttPort + " 127.0.0.1\n"
                        + String.join("\n", settings) + "\n");
        return programs.await(
                programs.start(new ProcessBuilder(Programs.mosquitto("mosquitto"), "-c", file.toString())), " running");
    }

    /** Mosquitto acknowledges a message and then saves it, so one more round trip comes first. */
    private void killOnceSaved(Process mosquitto) throws Exception {
        run(
                Programs.mosquitto("mosquitto_pub"),
                "-h",
                "127.0.0.1",
                "-p",
                "" + mqttPort,
                "-q",
                "1",
                "-t",
                "other",
                "-n");
        Programs.kill(mosquitto);
    }

    private void publish(int count) throws Exception {
        publish(count, "", "-p", "" + mqttPort);
    }

    /** Message n holds the samples n and 0, at n seconds. */
    private void publish(int count, String padding, String... options) throws Exception {
        for (int end = sent + count; sent < end; sent++) {
            Path payload = Files.writeString(
                    folder.resolve("payload"),
                    "{\"ts\": " + sent + ", \"odr\": \"2Hz\", \"x\": [" + sent + ", 0], \"note\": \"" + padding
                            + "\"}");
            List<String> command = new ArrayList<>(List.of(
                    Programs.mosquitto("mosquitto_pub"),
                    "-h",
                    "127.0.0.1",
                    "-q",
                    "1",
                    "-t",
                    "s/pump",
                    "-f",
                    payload.toString()));
            command.addAll(List.of(options));
            run(command.toArray(String[]::new));
        }
    }

    private void run(String... command) throws Exception {
        Process process = programs.start(new ProcessBuilder(command));
        assertThat(process.waitFor()).as(programs.log(process)).isZero();
    }

    /** Repeats may come between, but each message must first appear in its turn. */
    private void awaitAllSent() {
        List<String> expected = IntStream.range(0, sent)
                .mapToObj(n -> "{\"unit\":\"pump\",\"channel\":\"x\",\"time\":" + n + ",\"rate_hz\":2.0,\"values\":["
                        + n + ".0,0.0]}")
                .toList();
        assertThat(read("ringdown.samples", all -> all.size() >= sent)).containsExactlyElementsOf(expected);
    }

    private List<String> read(String topic, Predicate<Set<String>> enough) {
        Set<String> distinct = new LinkedHashSet<>();
        Map<String, Object> properties = Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + kafkaPort,
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                "50");
        Instant deadline = Instant.now().plusSeconds(45);
        try (var consumer = new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(topic, 0)));
            while (!enough.test(distinct) && Instant.now().isBefore(deadline)) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> distinct.add(record.value()));
            }
        }
        return List.copyOf(distinct);
    }
}
