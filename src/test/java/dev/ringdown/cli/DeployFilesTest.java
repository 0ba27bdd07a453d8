package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeployFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "docker-compose config -q",
                "promtool check config --syntax-only deploy/prometheus/prometheus.yml",
                "promtool check rules deploy/prometheus/rules.yml",
                "promtool test rules deploy/prometheus/rules-test.yml",
                "amtool check-config deploy/alertmanager.yml",
                "amtool config routes test --config.file=deploy/alertmanager.yml --verify.receivers=platform"
                        + " service=ringdown-pipeline",
                "amtool config routes test --config.file=deploy/alertmanager.yml --verify.receivers=maintenance"
                        + " service=ringdown"
            })
    void theirOwnToolsAcceptThem(String command) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command.split(" ", -1))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("RINGDOWN_TOKEN", "0123456789abcdef");
        Process tool = startOrSkip(builder);
        try {
            assertThat(tool.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(tool.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            tool.destroyForcibly();
        }
    }

    private static Process startOrSkip(ProcessBuilder builder) throws IOException {
        try {
            return builder.start();
        } catch (IOException missing) {
            if (Boolean.getBoolean("deploy.required")) {
                throw missing;
            }
            System.err.println("Skipping a test: " + missing.getMessage());
            return abort(missing.getMessage());
        }
    }

    @Test
    void imagesArePinnedAndPortsAreOnLoopback() throws IOException {
        assertThat(DeployFiles.services()).isNotEmpty().allSatisfy(service -> {
            assertThat(service.get("image").asText()).matches(".+:v?\\d+\\.\\d+\\.\\d+");
            assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulator", "console", "bridge"})
    void theServicesLoadTheExampleSettings(String service) throws IOException {
        StringWriter err = new StringWriter();
        List<String> brokers = new ArrayList<>();
        new Main(Commands.all(), Map.of(), new PrintWriter(err), new PrintWriter(err))
                .executingWith(parsed -> {
                    brokers.add(parsed.matchedOptionValue("--bootstrap-servers", ""));
                    return 0;
                })
                .run(DeployFiles.command(service, DeployFiles.SETTINGS).toArray(String[]::new));

        assertThat(brokers).as(err.toString()).containsExactly("kafka:9092");
    }

    @Test
    void theFlinkDeploymentNamesTheJobJarAndSettingsThatLoad() throws IOException {
        List<JsonNode> documents = DeployFiles.documents("deploy/flink-deployment.yaml");
        JsonNode job = documents.get(0).at("/spec/job");
        Path settings = Files.writeString(
                folder.resolve("ringdown.yaml"),
                documents.get(1).at("/data/ringdown.yaml").asText());
        List<String> arguments = job.get("args")
                .valueStream()
                .map(word -> word.asText().replace("/etc/ringdown/settings/ringdown.yaml", settings.toString()))
                .toList();

        assertThat(job.get("entryClass").asText()).isEqualTo(JobMain.class.getName());
        assertThat(Path.of("deploy/Dockerfile"))
                .content()
                .contains(job.get("jarURI").asText().replace("local://", ""));
        assertThat(JobMain.parse(arguments, Map.of()).orElseThrow().matchedOptionValue("--bootstrap-servers", ""))
                .isEqualTo("kafka:9092");
    }

    @Test
    void noTwoServicesBuildOneTag() throws IOException {
        assertThat(DeployFiles.services())
                .filteredOn(service -> service.has("build"))
                .map(service -> service.get("image").asText())
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void theJobImageIsPreparedAsRootAndRunsAsFlink() throws IOException {
        String file = Files.readString(Path.of("deploy/Dockerfile"));
        int stage = file.indexOf("FROM flink:");
        // As Flink's own Dockerfile ends.
        String user = "USER flink";
        for (String line : file.substring(stage, file.indexOf("\nFROM", stage)).split("\n", -1)) {
            if (line.startsWith("USER ")) {
                user = line;
            } else if (line.startsWith("RUN ")) {
                assertThat(user).as(line).isEqualTo("USER root");
            }
        }
        assertThat(user).isEqualTo("USER flink");
    }

    @Test
    void theSharedVolumeIsGivenToFlinksUserWithoutFsGroup() throws IOException {
        JsonNode pod =
                DeployFiles.documents("deploy/flink-deployment.yaml").get(0).at("/spec/podTemplate/spec");
        JsonNode first = pod.at("/initContainers/0");
        JsonNode state = pod.at("/containers/0/volumeMounts/0");

        assertThat(first.at("/securityContext/runAsUser").asText()).isEqualTo("0");
        assertThat(first.at("/securityContext/runAsNonRoot").asText()).isEqualTo("false");
        assertThat(first.path("volumeMounts")).contains(state);
        assertThat(first.at("/command/2").asText())
                .startsWith("chown " + pod.at("/securityContext/runAsUser").asText() + ":")
                .contains(state.get("mountPath").asText());
    }
}
