package dev.ringdown.cli.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Browser;
import dev.ringdown.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    @TempDir
    Path folder;

    @Test
    void aDescriptionInAFileAppliesToTheSamplesThatFollowIt() throws IOException {
        List<String> lines = new ArrayList<>();
        for (int hour = 0; hour < 20; hour++) {
            if (hour == 10) {
                lines.add("""
    {"unit": "p", "command": "describe", "asset": {"kind": "pumpp"}}
    {"unit": "p", "command": "describe", "asset": {"iso_20816": "group-2-rigid", \
    "channels": {"v": {"measured_in": "mm/s", "reading": "rms"}}}}""");
            }
            lines.add("{\"unit\": \"p\", \"channel\": \"v\", \"time\": " + 3600 * hour + ", \"value\": 9}");
        }
        Path out = folder.resolve("out");

        Outcome outcome = Outcome.of("replay", Files.write(folder.resolve("p.jsonl"), lines), "--out", out);

        assertThat(outcome.out()).contains("21 used, 0 repeated, 1 rejected");
        assertThat(Files.readString(out.resolve("rejected.jsonl"))).contains("invalid_command", "pumpp");
        assertThat(Files.readAllLines(out.resolve("anomalies.jsonl")))
                .filteredOn(line -> line.contains("vibration_severity"))
                .singleElement()
                .asString()
                .contains("\"since_s\":36000,");
    }

    @Test
    void twelveVisitsAreTooFewToJudgeAndTheirRiseIsShown() throws IOException {
        Path visits = Files.createDirectory(folder.resolve("visits"));
        Random noise = new Random(1);
        for (int month = 1; month <= 12; month++) {
            double rms = Math.pow(7, (month - 1) / 11.0);
            Files.write(
                    visits.resolve(LocalDate.of(2025, month, 1) + ".csv"),
                    noise.doubles(4000)
                            .mapToObj(each -> "" + rms * noise.nextGaussian())
                            .toList());
        }
        Path page = folder.resolve("pump.html");
        Outcome all = Outcome.of(
                "replay", visits, "--rate", 4000, "--unit", "pump", "--out", folder.resolve("out"), "--report", page);

        assertThat(all.out())
                .doesNotContain("No incidents")
                .containsPattern("1[23] of the 20")
                .containsPattern("a factor of (6.[89]|7.[012])");
        assertThat(all.err()).contains("11 more files were read in the same way");
        try (Browser browser = Browser.start()) {
            browser.open(page.toUri());
            assertThat(browser.text("#verdict")).isEqualTo("Rising, too few readings to judge");
            assertThat(browser.text("#findings")).contains("Kurtosis");
        }
        assertThat(Outcome.of(
                                "replay",
                                visits,
                                "--rate",
                                4000,
                                "--unit",
                                "pump",
                                "--out",
                                folder.resolve("out"),
                                "--from",
                                "2025-09-15T00:00:00Z")
                        .out())
                .containsPattern(" [34] of the 20");
    }

    @Test
    void weeklyVisitsShowTheDayOnWhichADamperFailed() throws IOException {
        Path visits = Files.createDirectory(folder.resolve("visits"));
        Random noise = new Random(1);
        for (int week = 0; week < 36; week++) {
            double decay = week < 30 ? 8 : 4;
            StringBuilder text = new StringBuilder("time,x\n");
            for (int i = 0; i < 2000; i++) {
                double t = Math.max(0, i - 200) / 1000.0;
                text.append(i / 1000.0 + ","
                        + (Math.exp(-decay * t) * Math.sin(2 * Math.PI * 30 * t) + 0.005 * noise.nextGaussian())
                        + "\n");
            }
            Files.writeString(visits.resolve(LocalDate.of(2025, 1, 6).plusWeeks(week) + ".csv"), text);
        }
        Path page = folder.resolve("pump.html");

        Outcome outcome =
                Outcome.of("replay", visits, "--unit", "pump", "--out", folder.resolve("out"), "--report", page);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        // Thirty weeks after 6 January.
        assertThat(outcome.out())
                .contains(
                        "0 repeated, 0 rejected",
                        "dates in the files' names",
                        "1 incident:",
                        "pump: critical, from 2025-08-04",
                        "(2025-08-04.csv), still open",
                        "x, damping drop: ")
                .doesNotContain("add --unit");
        assertThat(Files.readString(page)).contains("from 2025-08-04", "\"quantity\":\"damping_ratio\"");
    }
}
