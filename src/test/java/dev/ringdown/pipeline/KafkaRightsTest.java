package dev.ringdown.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The rights that docs/security.md lists, on a broker with an authorizer. */
@Timeout(180)
class KafkaRightsTest {
    private static final Topics TOPICS = new Topics("acl");
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Map<String, String> BROKER = Map.of(
            "listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name", "PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.plaintext.plain.sasl.jaas.config",
                    LOGIN + "username=\"admin\" password=\"admin\" user_admin=\"admin\" user_job=\"job\";",
            "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users", "User:admin;User:ANONYMOUS");

    @TempDir
    Path folder;

    @Test
    void theListedRightsAreEnoughAndAMissingOneIsNamed() throws Exception {
        JobSettings settings = JobSettings.defaults()
                .withParallelism(1)
                .withStateDir(folder.resolve("state"))
                .withCheckpointInterval(Duration.ofMillis(500));
        Map<String, AclBinding> least = leastRights();
        try (EmbeddedKafka broker = EmbeddedKafka.start(0, folder.resolve("kafka"), BROKER);
                Admin admin = Admin.create(as("admin", broker).properties(Map.of()))) {
            KafkaEndpoint job = as("job", broker);
            admin.createTopics(TOPICS.all().stream()
                            .map(name -> new NewTopic(name, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
            assertThatThrownBy(() -> RingdownJob.startOnKafka(job, settings).close())
                    .hasMessageContainingAll(least.keySet().toArray(String[]::new));

            admin.createAcls(least.values()).all().get();
            for (String right : List.of(
                    "Read on topic acl.samples",
                    "Read on group acl.job",
                    "Read on topic acl.trends",
                    "Write on topic acl.anomalies",
                    "Write on transactional ids that begin with acl.status-")) {
                AclBinding binding = least.get(right);
                admin.deleteAcls(List.of(binding.toFilter())).all().get();
                awaitRights(admin, least.size() - 1, binding, false);
                assertThatThrownBy(() -> RingdownJob.startOnKafka(job, settings).close())
                        .isInstanceOf(JobFailure.class)
                        .hasMessageEndingWith(": " + right);
                admin.createAcls(List.of(binding)).all().get();
                awaitRights(admin, least.size(), binding, true);
            }

            for (int run = 1; run <= 2; run++) {
                try (RunningJob running = RingdownJob.startOnKafka(job, settings)) {
                    assertThat(running.isResumed()).isEqualTo(run == 2);
                    assertThat(rejectOneMore(as("admin", broker), run)).hasSize(run);
                }
            }
            assertThat(admin.listConsumerGroupOffsets("acl.job")
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .values())
                    .extracting(OffsetAndMetadata::offset)
                    .containsExactly(2L);
        }
    }

    private static Map<String, AclBinding> leastRights() {
        Map<String, AclBinding> rights = new LinkedHashMap<>();
        rights.put("Read on topic acl.samples", allow(AclOperation.READ, ResourceType.TOPIC, "acl.samples"));
        rights.put("Read on group acl.job", allow(AclOperation.READ, ResourceType.GROUP, "acl.job"));
        for (String output :
                List.of("estimates", "summaries", "anomalies", "rejected", "status", "trends", "incidents", "modes")) {
            String topic = "acl." + output;
            rights.put("Read on topic " + topic, allow(AclOperation.READ, ResourceType.TOPIC, topic));
            rights.put("Write on topic " + topic, allow(AclOperation.WRITE, ResourceType.TOPIC, topic));
            rights.put(
                    "Write on transactional ids that begin with " + topic + "-",
                    allow(AclOperation.WRITE, ResourceType.TRANSACTIONAL_ID, topic + "-"));
        }
        return rights;
    }

    private static AclBinding allow(AclOperation operation, ResourceType type, String name) {
        PatternType pattern = type == ResourceType.TRANSACTIONAL_ID ? PatternType.PREFIXED : PatternType.LITERAL;
        return new AclBinding(
                new ResourcePattern(type, name, pattern),
                new AccessControlEntry("User:job", "*", operation, AclPermissionType.ALLOW));
    }

    /** The broker learns of a change a moment after the controller has confirmed it. */
    private static void awaitRights(Admin admin, int count, AclBinding changed, boolean held) throws Exception {
        while (true) {
            var all = admin.describeAcls(AclBindingFilter.ANY).values().get();
            if (all.size() == count && all.contains(changed) == held) {
                return;
            }
            Thread.sleep(20);
        }
    }

    private static KafkaEndpoint as(String user, EmbeddedKafka broker) {
        return new KafkaEndpoint(
                broker.bootstrapServers(),
                TOPICS,
                Map.of(
                        "security.protocol", "SASL_PLAINTEXT",
                        "sasl.mechanism", "PLAIN",
                        "sasl.jaas.config", LOGIN + "username=\"" + user + "\" password=\"" + user + "\";"));
    }

    private static List<String> rejectOneMore(KafkaEndpoint kafka, int total) throws Exception {
        try (var producer =
                new KafkaProducer<>(kafka.properties(Map.of()), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(TOPICS.samples(), "not a sample"))
                    .get();
        }
        var properties = kafka.properties(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        List<String> rejected = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(properties, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(TOPICS.rejected(), 0)));
            while (rejected.size() < total) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> rejected.add(record.value()));
            }
        }
        return rejected;
    }
}
