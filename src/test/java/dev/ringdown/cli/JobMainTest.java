package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParseResult;

class JobMainTest {
    @Test
    void takesTheFileTheVariablesAndTheFlags() {
        ParseResult parsed = JobMain.parse(
                        List.of("--config", DeployFiles.SETTINGS.toString(), "--parallelism=3"),
                        Map.of("RINGDOWN_TOPIC_PREFIX", "plant", "RINGDOWN_PARALLELISM", "7"))
                .orElseThrow();

        assertThat(parsed.matchedOptionValue("--bootstrap-servers", "")).isEqualTo("kafka:9092");
        assertThat(parsed.matchedOptionValue("--topic-prefix", "")).isEqualTo("plant");
        assertThat(parsed.matchedOptionValue("--parallelism", 0)).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--kafka-password hunter2",
                "--kafka-password=hunter2",
                "--kafka-property ssl.key.password=hunter2",
                "--kafka-property=sasl.jaas.config=hunter2"
            })
    void refusesASecretAmongItsArguments(String arguments) {
        assertThatThrownBy(() -> JobMain.parse(List.of(arguments.split(" ", -1)), Map.of()))
                .hasMessageContaining("cannot hold a secret")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void takesAReferenceToASecret() {
        assertThat(JobMain.parse(List.of("--kafka-property=ssl.key.password=${env:KEY}"), Map.of()))
                .isPresent();
    }

    @Test
    void refusesToRunTheLiveJobInPlaceOfReprocessing() {
        assertThatThrownBy(() -> JobMain.parse(List.of("--from=0", "--output-prefix=again"), Map.of()))
                .hasMessageContaining("ringdown run");
    }
}
