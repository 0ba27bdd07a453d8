package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("fault")
class PackagesIT {
    @TempDir
    Path folder;

    @Test
    void theJobJarHoldsTheConnectorButNoFlinkBrokerConsoleOrReader() throws IOException {
        try (JarFile jar = new JarFile(FlinkProcesses.JOB_JAR.toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class"))
                    .isEqualTo(JobMain.class.getName());
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains(
                            "org/apache/flink/connector/kafka/sink/KafkaSink.class",
                            "org/apache/kafka/clients/producer/KafkaProducer.class")
                    .noneMatch(name -> name.matches("(kafka|scala|io/javalin|org/(slf4j|dhatim|apache/flink/runtime)"
                            + "|dev/ringdown/(console|report))/.*|.*/TableRecording.class"));
        }
    }

    @Test
    void theUnpackedArchiveRunsTheDemoThroughALinkFromAPathWithSpaces() throws Exception {
        Path home = Files.createDirectory(folder.resolve("my programs"));
        Path tools = Files.createDirectory(folder.resolve("my tools"));
        run(home, "tar", "-xzf", System.getProperty("distribution"), "--strip-components=1");
        Path link = Files.createSymbolicLink(tools.resolve("rd"), Path.of("../my programs/bin/ringdown"));

        assertThat(run(tools, link.toString(), "demo", "--duration", "30", "--port", "0"))
                .contains("cabinet-1/A1", "sustained_oscillation firing");
    }

    private String run(Path directory, String... command) throws Exception {
        Path log = Files.createTempFile(folder, "output", ".txt");
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = process.waitFor(4, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertThat(ended && process.exitValue() == 0).as(output).isTrue();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
