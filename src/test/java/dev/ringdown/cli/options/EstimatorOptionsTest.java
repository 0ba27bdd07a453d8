package dev.ringdown.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.cli.Outcome;
import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.SmootherType;
import dev.ringdown.estimate.Smoothing;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.asset.AssetsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class EstimatorOptionsTest {
    @TempDir
    Path folder;

    private static EstimatorSettings parse(String line) {
        return CommandLine.populateCommand(new EstimatorOptions(), line.split(" ", -1))
                .settings(AssetsFile.NONE);
    }

    @Test
    void theLastMatchingPatternWinsInTheJobToo() throws IOException, ClassNotFoundException {
        EstimatorSettings settings = InstantiationUtil.clone(parse("--band fan*=10:20 --band *:z=30: --band :5"));

        assertThat(settings.forSensor(new Sensor("fan-1", "x")).band()).isEqualTo(new Band(10, 20));
        assertThat(settings.forSensor(new Sensor("fan-1", "z")).band())
                .isEqualTo(new Band(30, Double.POSITIVE_INFINITY));
        assertThat(settings.forSensor(new Sensor("pump", "x")).band()).isEqualTo(new Band(0, 5));
    }

    @Test
    void cutoffsAreInHertz() {
        assertThat(parse("--smoother band-stop --cutoff 45:55").smoothing())
                .isEqualTo(new Smoothing(SmootherType.BAND_STOP, 0, List.of(45.0, 55.0)));
    }

    @Test
    void theFileAndVariablesReachTheEstimator() throws IOException {
        StringBuilder text = new StringBuilder("time,x\n");
        for (int i = 0; i < 500; i++) {
            text.append(i / 100.0 + "," + 2 * Math.exp(-i / 100.0) * Math.sin(Math.PI * (i / 100.0 + 0.25)) + "\n");
        }
        Path tap = Files.writeString(folder.resolve("tap.csv"), text);
        Path config = Files.writeString(
                folder.resolve("settings.yaml"), "method: traditional\nband:\n  '*': 10:20\n  'tap:x': 0.1:1\n");
        var variables = Map.of("RINGDOWN_SMOOTHER", "savitzky-golay", "RINGDOWN_K", "13");

        Outcome outcome = Outcome.withVariables(variables, "analyze", tap, "--json", "--config", config);

        assertThat(outcome.out()).contains("\"method\":\"traditional\"", "\"k\":13");
    }

    @ParameterizedTest
    @CsvSource({
        "--band=20:10, must rise",
        "--band=20, is not LOW:HIGH",
        "--band=a:b, is not a number",
        "--band==1:2, cannot be empty",
        "--smoother=mean, moving-median",
        "--k=0, whole number",
        "--cutoff=5, the others take none"
    })
    void aBadValueIsNamed(String option, String cause) {
        Outcome outcome = Outcome.of("analyze", folder.resolve("tap.csv"), option);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
    }
}
