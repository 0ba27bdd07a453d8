package dev.ringdown.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.cli.Programs;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real broker that remembers what it was sent, so that a job's output can be held against an undisturbed run's. */
final class Rig implements AutoCloseable {
    static final Topics TOPICS = new Topics("rig");

    private static final Duration PATIENCE = Duration.ofSeconds(150);

    private final Path folder;
    private final KafkaEndpoint kafka;
    private final List<Process> processes = new ArrayList<>();
    private final List<Path> logs = new ArrayList<>();
    private EmbeddedKafka broker;

    Rig(Path folder, int samplePartitions) throws Exception {
        this.folder = folder;
        broker = EmbeddedKafka.start(0, folder.resolve("kafka"));
        kafka = new KafkaEndpoint(broker.bootstrapServers(), TOPICS, Map.of());
        try (Admin admin = Admin.create(kafka.properties(Map.of()))) {
            admin.createTopics(TOPICS.all().stream()
                            .map(name ->
                                    new NewTopic(name, name.equals(TOPICS.samples()) ? samplePartitions : 1, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    KafkaEndpoint kafka() {
        return kafka;
    }

    void stopBrokerFor(Duration outage) throws InterruptedException {
        broker.close();
        Thread.sleep(outage.toMillis());
        int port = Integer.parseInt(kafka.bootstrapServers().replaceAll(".*:", ""));
        broker = EmbeddedKafka.start(port, folder.resolve("kafka"));
    }

    /** Starts {@code ringdown run} as a process of its own, which writes to the named log. */
    Process run(String log, String... options) throws IOException {
        List<String> command = Programs.ringdown(folder);
        command.addAll(List.of(
                "run",
                "--bootstrap-servers=" + kafka.bootstrapServers(),
                "--topic-prefix=" + TOPICS.prefix(),
                "--parallelism=2",
                "--limit=silent_after_s=3600"));
        command.addAll(List.of(options));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
        processes.add(process);
        logs.add(folder.resolve(log));
        return process;
    }

    /** Gives the messages as the job will read them. */
    List<Decoded> send(List<Shift.Input> inputs) throws Exception {
        List<Future<RecordMetadata>> receipts = new ArrayList<>();
        // A new partition may refuse the first batch and take the second, after which the first is refused for good.
        var properties = kafka.properties(Map.of("max.in.flight.requests.per.connection", "1"));
        try (var producer = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer())) {
            for (Shift.Input input : inputs) {
                receipts.add(producer.send(new ProducerRecord<>(TOPICS.samples(), input.unit(), input.text())));
            }
        }
        SampleDecoder decoder = new SampleDecoder();
        List<Decoded> sent = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            RecordMetadata at = receipts.get(i).get();
            sent.add(decoder.decode(
                    inputs.get(i).text().getBytes(UTF_8), new Origin(at.topic(), at.partition(), at.offset())));
        }
        return sent;
    }

    /** Runs the same job over the same messages, from start to end with nothing in its way. */
    Path undisturbed(List<Decoded> sent) throws IOException {
        Path directory = Files.createTempDirectory(folder, "undisturbed");
        RingdownJob.replay(sent::forEach, directory, JobSettings.defaults().withParallelism(1));
        return directory;
    }

    /** Trends go out by the wall clock, so no two runs send the same ones. No unit here has common modes. */
    private static final Set<Output> REPEATABLE = EnumSet.complementOf(EnumSet.of(Output.TRENDS, Output.MODES));

    void awaitAsMuchAs(Path undisturbed, Topics topics) throws IOException {
        for (Output output : REPEATABLE) {
            int count =
                    Files.readAllLines(undisturbed.resolve(output.fileName())).size();
            await(output.topic(topics), messages -> messages.size() >= count);
        }
    }

    /** None lost and none twice, in any of those topics, and each unit's in the same order. */
    void assertSameAs(Path undisturbed, Topics topics) throws IOException {
        for (Output output : REPEATABLE) {
            List<String> expected = Files.readAllLines(undisturbed.resolve(output.fileName()));
            List<String> committed = await(output.topic(topics), messages -> true);
            assertThat(committed).as(output.name()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
            for (String unit : List.of(Shift.STRUCK, Shift.SWELLING, Shift.HOT)) {
                assertThat(about(unit, committed)).as(output + " of " + unit).isEqualTo(about(unit, expected));
            }
        }
    }

    static List<String> about(String subject, List<String> messages) {
        return messages.stream().filter(message -> message.contains(subject)).toList();
    }

    /** Waits until the topic's committed messages are enough, and gives them all. */
    List<String> await(String topic, Predicate<List<String>> enough) {
        var properties = kafka.properties(Map.of(
                "isolation.level", "read_committed", "auto.offset.reset", "earliest", "fetch.max.wait.ms", "50"));
        List<String> messages = new ArrayList<>();
        Instant deadline = Instant.now().plus(PATIENCE);
        try (var consumer = new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            TopicPartition partition = new TopicPartition(topic, 0);
            consumer.assign(List.of(partition));
            while (!enough.test(messages) || consumer.currentLag(partition).orElse(1) > 0) {
                assertThat(Instant.now())
                        .as("waiting on %s, which has %d messages", topic, messages.size())
                        .isBefore(deadline);
                consumer.poll(Duration.ofMillis(100)).forEach(record -> messages.add(record.value()));
            }
        }
        return messages;
    }

    /** Waits until the job has committed its work on {@link Shift#before}, all but what it must hold open. */
    void awaitTheCut() {
        await(TOPICS.estimates(), all -> about(Shift.STRUCK, all).size() >= Shift.LEARNT_STRIKES);
        await(
                TOPICS.anomalies(),
                all -> !about(Shift.HOT, all).isEmpty()
                        && !about(Shift.SWELLING, all).isEmpty());
        await(TOPICS.rejected(), all -> !all.isEmpty());
    }

    @Override
    public void close() throws IOException {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        for (Path log : logs) {
            System.out.println(log.getFileName() + ":\n" + Files.readString(log));
        }
        broker.close();
    }
}
