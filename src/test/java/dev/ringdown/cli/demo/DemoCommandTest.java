package dev.ringdown.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the demonstration as a process of its own, since signals and leftover files are part of the promise. */
class DemoCommandTest {
    @TempDir
    private Path folder;

    @Test
    void showsTrueEstimatesFaultsAndARepairThenStopsCleanlyOnASignal() throws IOException, InterruptedException {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-opens=java.base/java.util=ALL-UNNAMED",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "demo",
                        "--units=5",
                        "--port=0",
                        "--duration=90")
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        String fleetInConsole = "";
        try {
            for (int second = 0; second < 150 && !demo.waitFor(1, TimeUnit.SECONDS); second++) {
                if (Files.readString(out).contains("sustained_oscillation resolved")
                        && Files.readString(out).contains("shape_change firing")) {
                    fleetInConsole = fleetInConsole(Files.readString(out));
                    break;
                }
            }
            demo.destroy();
            assertThat(demo.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            demo.destroyForcibly();
        }

        assertThat(Files.readString(err)).doesNotContain("ERROR", "Exception");
        assertThat(demo.exitValue()).isZero();
        assertThat(temporary).isEmptyDirectory();
        String shown = Files.readString(out);
        assertThat(shown)
                .contains(
                        "cabinet-1/A1 damping_drop firing",
                        "cabinet-2/A1 condensation_risk firing",
                        "plant/pump-1 vibration_severity firing",
                        "softened near bottom")
                .containsSubsequence(
                        "cabinet-1/A2 sustained_oscillation firing",
                        "cabinet-1/A2 sustained_oscillation resolved",
                        "at the end");
        assertThat(fleetInConsole).contains("cabinet-2/A2", "damping_drop");
        List<String[]> rows = shown.substring(shown.indexOf("at the end"))
                .lines()
                .filter(line -> line.startsWith("cabinet-"))
                .map(line -> line.split(" +", -1))
                .toList();
        assertThat(rows)
                .hasSize(5)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[3]))
                        .isCloseTo(Double.parseDouble(row[4]), withinPercentage(1)));
    }

    private static String fleetInConsole(String shown) throws IOException {
        String address =
                shown.substring(shown.indexOf("http://")).lines().findFirst().orElseThrow();
        try (InputStream in = URI.create(address).resolve("/api/fleet").toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
