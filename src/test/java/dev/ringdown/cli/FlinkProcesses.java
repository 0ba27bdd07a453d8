package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A Flink cluster of separate loopback processes, laid out and configured as docker-compose.yml has it. */
final class FlinkProcesses implements AutoCloseable {
    static final Path JOB_JAR = Path.of("target/ringdown-job.jar").toAbsolutePath();

    /** What the Flink image's commands run. */
    private static final Map<String, String> MAIN_CLASSES = Map.of(
            "standalone-job", "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint",
            "taskmanager", "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
            "jobmanager", "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint");

    /** What a Flink distribution has. The job must bring all else. */
    private static final Pattern FLINK_LIBRARY = Pattern.compile("(?!.*(kafka|test))(flink-|slf4j-api|log4j-(api|core"
            + "|slf4j2)|commons-(lang3|text|io|cli|compress|collections|math3)|kryo|minlog|reflectasm|objenesis|javassist"
            + "|snakeyaml-engine|async-profiler).*\\.jar");

    /** The addresses, and what Flink's scripts would work out from the size of a container. */
    private static final String LOCAL = """
            jobmanager.rpc.address: 127.0.0.1
            jobmanager.rpc.port: %d
            jobmanager.bind-host: 127.0.0.1
            rest.address: 127.0.0.1
            rest.bind-address: 127.0.0.1
            rest.port: %d
            taskmanager.host: 127.0.0.1
            taskmanager.bind-host: 127.0.0.1
            taskmanager.cpu.cores: 1
            taskmanager.memory.task.heap.size: 256m
            taskmanager.memory.task.off-heap.size: 0m
            taskmanager.memory.framework.heap.size: 128m
            taskmanager.memory.framework.off-heap.size: 128m
            taskmanager.memory.managed.size: 64m
            taskmanager.memory.network.min: 64m
            taskmanager.memory.network.max: 64m
            taskmanager.memory.jvm-metaspace.size: 256m
            taskmanager.memory.jvm-overhead.min: 192m
            taskmanager.memory.jvm-overhead.max: 192m
            """;

    private final Path home;
    private final Map<String, String> environment;
    private final int restPort;
    private final List<Process> processes = new ArrayList<>();

    FlinkProcesses(Path home, Map<String, String> environment) throws IOException {
        this.home = Files.createDirectories(home);
        this.environment = environment;
        Files.createDirectory(home.resolve("lib"));
        // The Prometheus reporter would listen on every interface.
        String deployed = DeployFiles.services()
                .at("/jobmanager/environment/FLINK_PROPERTIES")
                .asText()
                .lines()
                .filter(line -> !line.startsWith("metrics.reporter.") && !line.startsWith("jobmanager.rpc.address"))
                .collect(Collectors.joining("\n", "", "\n"));
        try (ServerSocket rpc = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket rest = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            restPort = rest.getLocalPort();
            Files.writeString(home.resolve("config.yaml"), deployed + LOCAL.formatted(rpc.getLocalPort(), restPort));
        }
    }

    /** Puts the job jar where the Dockerfile does. */
    void installJobJar() throws IOException {
        Files.copy(JOB_JAR, Files.createDirectory(home.resolve("usrlib")).resolve(JOB_JAR.getFileName()));
    }

    /** Starts a command of the Flink image. */
    Process start(List<String> command) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("--configDir", home.toString()));
        arguments.addAll(command.subList(1, command.size()));
        return java(MAIN_CLASSES.get(command.get(0)), arguments);
    }

    /** Starts the {@code flink} command. */
    Process client(String... arguments) throws IOException {
        return java("org.apache.flink.client.cli.CliFrontend", List.of(arguments));
    }

    private Process java(String mainClass, List<String> arguments) throws IOException {
        String libraries = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(jar -> FLINK_LIBRARY.matcher(new File(jar).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Dlog4j2.level=INFO",
                "-Djava.io.tmpdir=" + home,
                "-cp",
                libraries,
                mainClass));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(processes.size() + ".log").toFile());
        builder.environment().putAll(environment);
        builder.environment().put("FLINK_CONF_DIR", home.toString());
        builder.environment().put("FLINK_LIB_DIR", home.resolve("lib").toString());
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    /** What Flink's page is told; an empty object while the JobManager does not answer. */
    JsonNode get(String route) throws IOException {
        URLConnection connection =
                URI.create("http://127.0.0.1:" + restPort + route).toURL().openConnection();
        connection.setReadTimeout(10_000);
        try (InputStream answer = connection.getInputStream()) {
            return new ObjectMapper().readTree(answer);
        } catch (IOException notYet) {
            return new ObjectMapper().createObjectNode();
        }
    }

    JsonNode job(String route) throws IOException {
        JsonNode id = get("/jobs").at("/jobs/0/id");
        return id.isMissingNode() ? id : get("/jobs/" + id.asText() + route);
    }

    String logs() throws IOException {
        StringBuilder logs = new StringBuilder();
        for (int i = 0; i < processes.size(); i++) {
            logs.append(Files.readString(home.resolve(i + ".log")));
        }
        return logs.toString();
    }

    static void kill(Process process) {
        assertThat(process.isAlive()).isTrue();
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
