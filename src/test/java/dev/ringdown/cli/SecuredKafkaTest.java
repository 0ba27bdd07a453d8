package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.Schemas;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real broker that wants TLS and a login, and the program in a process of its own, so that every log is seen. */
@Timeout(240)
class SecuredKafkaTest {
    private static final String SECRET = "s3cret";
    private static final String PASSWORD = SECRET + " of the user";
    private static final String STORE_PASSWORD = SECRET + "-of-the-store";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " username=\"ringdown\" password=\"" + PASSWORD + "\"";
    private static final Path JAVA_TOOLS = Path.of(System.getProperty("java.home"), "bin");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    private static Path folder;

    private static EmbeddedKafka broker;
    private static Path store;
    private static Path settings;

    @BeforeAll
    static void startBroker() throws Exception {
        store = folder.resolve("broker.p12");
        List<String> keytool =
                new ArrayList<>(List.of(JAVA_TOOLS.resolve("keytool").toString(), "-genkeypair"));
        keytool.addAll(List.of("-keyalg", "EC", "-dname", "CN=broker", "-ext", "SAN=ip:127.0.0.1"));
        keytool.addAll(List.of("-keystore", store.toString(), "-storepass", STORE_PASSWORD));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        broker = EmbeddedKafka.start(
                0,
                folder,
                Map.of(
                        "listener.security.protocol.map",
                        "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "inter.broker.listener.name",
                        "PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.plaintext.plain.sasl.jaas.config",
                        LOGIN + " user_ringdown=\"" + PASSWORD + "\";",
                        "ssl.keystore.location",
                        store.toString(),
                        "ssl.keystore.password",
                        STORE_PASSWORD,
                        "ssl.truststore.location",
                        store.toString(),
                        "ssl.truststore.password",
                        STORE_PASSWORD));
        Path storePassword = Files.writeString(folder.resolve("store-password"), STORE_PASSWORD + "\n");
        settings = Files.writeString(
                folder.resolve("ringdown.yaml"), """
                bootstrap-servers: %s
                unit-tag: [cabinet/slot]
                kafka-username: ringdown
                kafka-property:
                  ssl.truststore.location: %s
                  ssl.truststore.password: ${file:%s}
                """.formatted(broker.bootstrapServers(), store, storePassword));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void aWrongPasswordStopsTheJobWithOneLine() throws Exception {
        Path log = folder.resolve("wrong.log");
        Process job = launch(log, SECRET + " but wrong", "run");
        try {
            assertThat(job.waitFor()).isEqualTo(1);
        } finally {
            job.destroyForcibly();
        }
        assertThat(Files.readAllLines(log))
                .singleElement()
                .asString()
                .contains("cannot log in", "Invalid username or password")
                .doesNotContain(SECRET);
    }

    @Test
    void aCertificateThatIsNotTrustedIsNamed() {
        Outcome outcome = Outcome.with(
                Commands.all(),
                Map.of("RINGDOWN_KAFKA_USERNAME", "ringdown", "RINGDOWN_KAFKA_PASSWORD", PASSWORD),
                "relearn",
                "u",
                "--bootstrap-servers=" + broker.bootstrapServers());

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("TLS", "ssl.truststore.location").doesNotContain(SECRET);
    }

    @Test
    void theJobWritesWhatTheSchemasDescribeAndShowsNoSecret() throws Exception {
        Path password = Files.writeString(folder.resolve("password"), PASSWORD + "\n");
        Outcome fed = Outcome.of(
                "simulate", "--config", settings, "--kafka-password-file", password, "--units=2", "--duration=30");
        assertThat(fed.status()).as(fed.err()).isZero();
        try (var producer = new KafkaProducer<>(client(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>("ringdown.samples", telegrafBatch()))
                    .get();
        }

        Path log = folder.resolve("job.log");
        Process job = launch(log, PASSWORD, "run", "--verbose", "--parallelism=1", "--checkpoint-interval=1");
        try {
            JsonNode estimate = await(job, "estimates", "estimate", "c9/A1");
            assertThat(estimate.path("frequency_hz").asDouble()).isBetween(29.9, 30.1);
            assertThat(estimate.path("decay_rate_per_s").asDouble()).isBetween(3.9, 4.1);
            await(job, "summaries", "summary", "c9/A1");
            await(job, "status", "status", "c9/A1");
            await(job, "anomalies", "anomaly", "temperature_high");
            await(job, "rejected", "rejection", "invalid_line");
            await(job, "samples", "sample", "temperature_c");
            assertThat(flinkPages(Files.readString(log))).contains("estimates").doesNotContain(SECRET);
        } finally {
            job.destroy();
            job.waitFor();
        }
        assertThat(Files.readString(log))
                .contains("sasl.jaas.config = [hidden]")
                .doesNotContain(SECRET);
    }

    /** A panel that rings at 30 Hz and decays at 4/s, in a unit that is far too hot, with one broken line. */
    private static String telegrafBatch() {
        StringBuilder lines = new StringBuilder("broken line\n");
        Random noise = new Random(1);
        for (int i = 0; i < 2500; i++) {
            double t = i / 500.0 - 1;
            double value = t < 0 ? 0 : Math.exp(-4 * t) * Math.sin(2 * Math.PI * 30 * t);
            lines.append("vibration,cabinet=c9,slot=A1 value=%s %d\n"
                    .formatted(value + 0.002 * noise.nextGaussian(), 1_767_607_200_000L + 2L * i));
        }
        for (int i = 0; i < 120; i++) {
            lines.append("modbus,cabinet=c9,slot=A1 temperature_c=%di,ok=true %d\n"
                    .formatted(90 + i % 2, 1_767_607_200 + i));
        }
        return lines.toString();
    }

    /** Gives the first message that holds the text, having checked all that came with or before it. */
    private static JsonNode await(Process job, String topic, String schema, String text) throws IOException {
        try (var consumer = new KafkaConsumer<>(client(), new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition("ringdown." + topic, 0)));
            consumer.seekToBeginning(List.of());
            while (job.isAlive()) {
                List<String> messages = new ArrayList<>();
                consumer.poll(Duration.ofMillis(200)).forEach(record -> messages.add(record.value()));
                messages.removeIf(message -> message.startsWith("broken line"));
                messages.forEach(message -> Schemas.assertFits(schema, message));
                for (String message : messages) {
                    if (message.contains(text)) {
                        return JSON.readTree(message);
                    }
                }
            }
        }
        throw new AssertionError("The job ended:\n" + Files.readString(folder.resolve("job.log")));
    }

    private static String flinkPages(String log) throws IOException {
        Matcher address =
                Pattern.compile("Rest endpoint listening at \\S+:(\\d+)").matcher(log);
        assertThat(address.find()).isTrue();
        URI flink = URI.create("http://127.0.0.1:" + address.group(1));
        String job = "/jobs/"
                + JSON.readTree(get(flink.resolve("/jobs"))).at("/jobs/0/id").asText();
        StringBuilder pages = new StringBuilder();
        for (String page : List.of(
                "/jobmanager/config",
                "/jobmanager/environment",
                job,
                job + "/config",
                job + "/plan",
                job + "/exceptions")) {
            pages.append(get(flink.resolve(page)));
        }
        return pages.toString();
    }

    private static String get(URI page) throws IOException {
        try (InputStream in = page.toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Map<String, Object> client() {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                broker.bootstrapServers(),
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + ";",
                "ssl.truststore.location",
                store.toString(),
                "ssl.truststore.password",
                STORE_PASSWORD));
    }

    private static Process launch(Path log, String password, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                JAVA_TOOLS.resolve("java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dlog4j2.configurationFile=src/main/resources/log4j2.properties",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "--config=" + settings));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("RINGDOWN_KAFKA_PASSWORD", password);
        return builder.start();
    }
}
