package dev.ringdown.cli.diagnose;

import dev.ringdown.cli.analyze.Severity;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.TextColumns;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.vibration.Vibration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A unit's severities, findings and tones, for the terminal. */
final class SurveyText {
    private static final List<String> HEADINGS = List.of(
            "channel",
            "velocity RMS (mm/s)",
            "zone",
            "band (Hz)",
            "acceleration RMS (m/s2)",
            "peak (m/s2)",
            "crest factor");

    private static final int TONES_SHOWN = 5;

    private SurveyText() {}

    static List<String> lines(Surveyed surveyed) {
        if (surveyed.channels().isEmpty()) {
            return List.of(
                    "", Terminal.printable(surveyed.unit()) + ": it has only conditions, and no channel of vibration");
        }
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        Map<String, List<String>> channelsByNote = new LinkedHashMap<>();
        surveyed.channels().forEach((name, channel) -> {
            rows.add(row(name, channel.severity()));
            notes(channel)
                    .forEach(note -> channelsByNote
                            .computeIfAbsent(note, first -> new ArrayList<>())
                            .add(name));
        });
        List<String> lines = new ArrayList<>(List.of("", Terminal.printable(surveyed.unit())));
        lines.addAll(TextColumns.align(rows, column -> column > 0));
        surveyed.findings()
                .forEach(each -> lines.add(Terminal.printable(
                        "Found on " + each.channel() + ": " + each.finding().message())));
        if (surveyed.findings().isEmpty()
                && surveyed.channels().values().stream().anyMatch(channel -> channel.diagnosis() != null)) {
            lines.add("No fault was found.");
        }
        channelsByNote.forEach((note, names) -> lines.add(Terminal.printable(String.join(", ", names) + ": " + note)));
        return lines;
    }

    private static List<String> row(String name, Severity severity) {
        Vibration overall = severity.overall();
        return List.of(
                Terminal.printable(name),
                Severity.figure(overall.velocityMmPerSecond()),
                Objects.toString(severity.zone(), "-"),
                severity.band(),
                Severity.figure(overall.accelerationRms()),
                Severity.figure(overall.accelerationPeak()),
                Severity.figure(overall.crestFactor()));
    }

    private static List<String> notes(Surveyed.Channel channel) {
        List<String> notes = new ArrayList<>();
        Diagnosis seen = channel.diagnosis();
        if (seen != null && seen.shaft().isKnown()) {
            String unit = Double.isNaN(seen.velocityMmPerSecond())
                    ? Objects.toString(channel.severity().description().measuredIn(), "")
                    : "mm/s";
            String tones = seen.tones().stream()
                    .limit(TONES_SHOWN)
                    .map(tone -> (Severity.figure(tone.hz()) + " Hz (" + tone.label() + ") "
                                    + Severity.figure(tone.rms()) + " " + unit)
                            .strip())
                    .collect(Collectors.joining("; "));
            notes.add((seen.shaft().isMeasured()
                            ? "The spectrum shows "
                            : "The spectrum does not show the speed, so it is taken as ")
                    + Math.round(60 * seen.shaft().hz()) + " rpm."
                    + (tones.isEmpty() ? "" : " Largest tones, RMS: " + tones + "."));
        }
        notes.addAll(channel.severity().notes());
        notes.addAll(
                seen != null
                        ? seen.limits()
                        : List.of("No faults are sought, because it has no waveform of a running machine to examine."));
        return notes;
    }
}
