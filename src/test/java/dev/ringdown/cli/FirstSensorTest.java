package dev.ringdown.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/first-sensor.md as they are written, but on free ports. */
@Timeout(300)
class FirstSensorTest {
    @Test
    void thePageLeadsToACriticalPumpWithItsCause(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("docs/first-sensor.md")).replace("1883", "" + Programs.freePort());
        List<List<String>> blocks = Pattern.compile("(?s)```sh\\R(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1).lines().toList())
                .toList();
        assertThat(blocks).hasSize(3);
        int kafkaPort = Programs.freePort();
        int consolePort = Programs.freePort();
        Files.writeString(
                folder.resolve("ports.yaml"),
                "bootstrap-servers: 127.0.0.1:" + kafkaPort + "\nbroker: {port: " + kafkaPort + "}\nconsole: {port: "
                        + consolePort + "}\n");
        Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
        Path launcher = Files.writeString(
                folder.resolve("ringdown"),
                Programs.ringdown(folder).stream().collect(joining("' '", "#!/bin/sh\nexec '", "' \"$@\"\n")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();

        try (Programs programs = new Programs(folder)) {
            Process decode = programs.start(shell(folder, blocks.get(0).get(0)));
            assertThat(decode.waitFor()).as(programs.log(decode)).isZero();
            assertThat(programs.log(decode))
                    .containsPattern("plant/pump-1 +z +\\S+ +2000 +2048 +g")
                    .contains("temperature_c");

            Process bridge = null;
            for (String service : blocks.get(1)) {
                bridge = programs.start(shell(folder, "exec " + service));
            }
            programs.await(bridge, "The bridge is carrying");
            assertThat(programs.start(shell(folder, blocks.get(2).get(0))).waitFor())
                    .isZero();

            String incidents = "";
            Instant deadline = Instant.now().plusSeconds(120);
            while (!(incidents.contains("unbalance") && incidents.contains("critical"))
                    && Instant.now().isBefore(deadline)) {
                Thread.sleep(500);
                try (InputStream in = URI.create("http://127.0.0.1:" + consolePort + "/api/incidents")
                        .toURL()
                        .openStream()) {
                    incidents = new String(in.readAllBytes(), UTF_8);
                } catch (IOException notYetUp) {
                    incidents = notYetUp.toString();
                }
            }
            assertThat(incidents).contains("plant/pump-1", "critical", "unbalance", "zone D");
        }
    }

    private static ProcessBuilder shell(Path folder, String line) {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", line).directory(folder.toFile());
        builder.environment().put("RINGDOWN_CONFIG", "ports.yaml");
        builder.environment()
                .put("PATH", Path.of(Programs.mosquitto("mosquitto")).getParent() + ":" + System.getenv("PATH"));
        return builder;
    }
}
