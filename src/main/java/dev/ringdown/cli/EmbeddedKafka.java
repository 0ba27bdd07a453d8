package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.serve.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real one-node Kafka broker inside this process, listening on loopback only. */
@Internal
public final class EmbeddedKafka implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE_ID = 1;

    private final KafkaRaftServer server;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedKafka(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Returns once the broker takes requests.
     *
     * @param port 0 for any free one
     * @param dataDir made if it is missing; the topics of an earlier broker in it are kept
     * @throws UncheckedIOException if the port is taken or the directory cannot be used
     */
    public static EmbeddedKafka start(int port, Path dataDir) {
        return start(port, dataDir, Map.of());
    }

    /** Starts with some of the broker's own settings replaced. The clients' listener is named PLAINTEXT. */
    public static EmbeddedKafka start(int port, Path dataDir, Map<String, String> overrides) {
        // Kafka halts the process on finding a folder that is not its own among its logs, so they get their own.
        Path logs = dataDir.toAbsolutePath().resolve("kafka");
        int clientPort;
        int controllerPort;
        try (ServerSocket client = reserve(port);
                ServerSocket controller = reserve(Ports.ANY)) {
            clientPort = client.getLocalPort();
            controllerPort = controller.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot listen on " + HOST + ":" + port + ": " + e.getMessage(), e);
        }
        if (!Files.exists(logs.resolve("meta.properties"))) {
            format(logs);
        }
        Properties settings = settings(clientPort, controllerPort, logs);
        settings.putAll(overrides);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedKafka(server, clientPort);
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static ServerSocket reserve(int port) throws IOException {
        return Ports.reserve(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port));
    }

    private static void format(Path logs) {
        try {
            Files.createDirectories(logs);
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    // At level 2, Flink's recovery logs a fenced producer and warns of a loss that did not happen.
                    .setFeatureLevel("transaction.version", (short) 1)
                    .run();
        } catch (Exception e) {
            throw new UncheckedIOException(
                    "cannot keep Kafka's data in " + logs + ": " + e.getMessage(), new IOException(e));
        }
    }

    private static Properties settings(int clientPort, int controllerPort, Path logs) {
        String client = "PLAINTEXT://" + HOST + ":" + clientPort;
        Properties settings = new Properties();
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("node.id", Integer.toString(NODE_ID));
        settings.setProperty("listeners", client + ",CONTROLLER://" + HOST + ":" + controllerPort);
        settings.setProperty("advertised.listeners", client);
        settings.setProperty("controller.listener.names", "CONTROLLER");
        settings.setProperty("controller.quorum.voters", NODE_ID + "@" + HOST + ":" + controllerPort);
        settings.setProperty("log.dirs", logs.toString());

        // The internal topics must fit on one node, and are ready sooner with one partition.
        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");
        settings.setProperty("transaction.state.log.num.partitions", "1");
        settings.setProperty("share.coordinator.state.topic.replication.factor", "1");
        settings.setProperty("share.coordinator.state.topic.min.isr", "1");
        settings.setProperty("group.initial.rebalance.delay.ms", "0");

        // The cleaner would take 128 MiB of a heap that the job may share.
        settings.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        // Starting and stopping each wait for a few heartbeats.
        settings.setProperty("broker.heartbeat.interval.ms", "250");
        return settings;
    }
}
