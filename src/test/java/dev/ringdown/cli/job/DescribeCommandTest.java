package dev.ringdown.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.estimate.Band;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.asset.AssetsFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class DescribeCommandTest {
    private static final String EXAMPLE = "examples/assets.yaml";

    @Test
    void namedUnitsAndPlainEntriesAreSentMerged() throws IOException {
        AssetsFile file = AssetsFile.read(Path.of(EXAMPLE));
        Map<String, byte[]> commands = DescribeCommand.commands(file.assets(), List.of("plant/pump-1"), false);

        assertThat(commands.keySet()).containsExactly("plant/pump-1", "plant/pump-3");
        assertThat(new String(commands.get("plant/pump-3"), UTF_8))
                .startsWith("{\"unit\":\"plant/pump-3\",\"command\":\"describe\",\"asset\":{\"kind\":\"pump\"")
                .contains("group-2-flexible");
        assertThat(String.join("\n", DescribeCommand.unsent(file, List.copyOf(commands.keySet()))))
                .contains("band and peers cannot change", "'cabinet-*' was not sent")
                .doesNotContain("pump");
        assertThatThrownBy(() -> DescribeCommand.commands(file.assets(), List.of("fan"), false))
                .hasMessageContaining("nothing describes fan");
    }

    @Test
    void clearingTouchesOnlyTheNamedUnits() throws IOException {
        assertThat(DescribeCommand.commands(AssetsFile.read(Path.of(EXAMPLE)).assets(), List.of("fan"), true)
                        .values())
                .map(bytes -> new String(bytes, UTF_8))
                .containsExactly("{\"unit\":\"fan\",\"command\":\"describe\",\"asset\":null}");
    }

    @Test
    void aJobTakesTheFilesBandUnlessAFlagGivesOne() {
        assertThat(band("--assets", EXAMPLE)).isEqualTo(new Band(5, 80));
        assertThat(band("--assets", EXAMPLE, "--band", "other=1:2")).isEqualTo(new Band(5, 80));
        assertThat(band("--assets", EXAMPLE, "--band", "cab*=1:2")).isEqualTo(new Band(1, 2));
        assertThat(band("--assets", EXAMPLE, "--band", "1:2")).isEqualTo(new Band(1, 2));
    }

    private static Band band(String... arguments) {
        return CommandLine.populateCommand(new JobOptions(), arguments)
                .settings()
                .estimator()
                .forSensor(new Sensor("cabinet-1", "top"))
                .band();
    }
}
