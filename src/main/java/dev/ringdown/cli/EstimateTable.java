package dev.ringdown.cli;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Estimates as aligned text, with a line for each mode. */
final class EstimateTable {
    private static final List<String> HEADINGS = List.of(
            "unit",
            "channel",
            "kind",
            "start (s)",
            "frequency (Hz)",
            "period (s)",
            "decay (1/s)",
            "damping ratio",
            "amplitude",
            "flags");

    /** The columns from the start to the amplitude are aligned to the right. */
    private static final int FIRST_NUMBER = 3;

    private static final int LAST_NUMBER = 8;

    private final List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));

    void add(Sensor sensor, Estimate estimate) {
        List<String> row = new ArrayList<>(List.of(
                Terminal.printable(sensor.unit()),
                Terminal.printable(sensor.channel()),
                lowerCase(estimate.kind()),
                time(estimate.start())));
        row.addAll(
                estimate.modes().isEmpty()
                        ? Collections.nCopies(LAST_NUMBER - FIRST_NUMBER, "-")
                        : parameters(estimate.mainMode().oscillation()));
        row.add(estimate.flags().stream().sorted().map(EstimateTable::lowerCase).collect(Collectors.joining(",")));
        rows.add(row);
        estimate.modes().stream().skip(1).forEach(mode -> {
            List<String> further = new ArrayList<>(List.of("", "", "+ mode", ""));
            further.addAll(parameters(mode.oscillation()));
            rows.add(further);
        });
    }

    /** Prints nothing if there is no estimate. */
    void print(PrintWriter out) {
        if (rows.size() == 1) {
            return;
        }
        int[] widths = new int[HEADINGS.size()];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(i >= FIRST_NUMBER && i <= LAST_NUMBER ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static List<String> parameters(Oscillation mode) {
        return List.of(
                digits(5, mode.frequencyHz()),
                digits(5, mode.periodSeconds()),
                digits(4, mode.decayPerSecond()),
                digits(4, mode.dampingRatio()),
                digits(4, mode.amplitude()));
    }

    private static String time(Timestamp time) {
        return time.isAbsolute()
                ? String.format(Locale.ROOT, "%.3f", time.toDecimal())
                : digits(6, time.secondsSince(Timestamp.ZERO));
    }

    private static String digits(int significant, double value) {
        return String.format(Locale.ROOT, "%." + significant + "g", value);
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
