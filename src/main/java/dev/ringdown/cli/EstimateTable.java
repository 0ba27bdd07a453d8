package dev.ringdown.cli;

import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.oscillator.Equation;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Estimates as aligned text, with a line for each mode, and then the equation of each sensor's longest fit. */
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
    private static final String NONE = "-";

    private final List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));

    private final List<String> equations = new ArrayList<>();

    /** Adds all of one sensor's estimates. */
    void add(Sensor sensor, List<Estimate> estimates) {
        estimates.forEach(estimate -> addRows(sensor, estimate));
        // A steady tone is driven, so a free motion says more of the structure.
        estimates.stream()
                .max(Comparator.comparing((Estimate estimate) -> estimate.kind() != Kind.STEADY)
                        .thenComparingDouble(estimate -> estimate.end().secondsSince(estimate.start())))
                .ifPresent(best -> equations.add(Terminal.printable(sensor.unit() + ", " + sensor.channel()) + ": "
                        + equation(best).leftSide() + (best.kind() == Kind.AMBIENT ? " = noise" : " = 0")
                        + "  (" + lowerCase(best.kind()) + " at " + time(best.start()) + " s"
                        + (best.modes().size() > 1 ? ", main mode)" : ")")));
    }

    /** Prints nothing if there is no estimate. */
    void print(PrintWriter out) {
        if (rows.size() > 1) {
            TextColumns.align(rows, column -> column >= FIRST_NUMBER && column <= LAST_NUMBER)
                    .forEach(out::println);
            out.println();
            equations.forEach(out::println);
        }
    }

    private void addRows(Sensor sensor, Estimate estimate) {
        AperiodicResponse creep = estimate.aperiodic();
        List<String> row = new ArrayList<>(List.of(
                Terminal.printable(sensor.unit()),
                Terminal.printable(sensor.channel()),
                lowerCase(estimate.kind()),
                time(estimate.start())));
        row.addAll(
                creep == null
                        ? parameters(estimate.mainMode().oscillation())
                        : List.of(
                                NONE,
                                NONE,
                                digits(4, creep.slowRatePerSecond()),
                                digits(4, equation(estimate).dampingRatio()),
                                digits(4, creep.displacement())));
        row.add(estimate.flags().stream().sorted().map(EstimateTable::lowerCase).collect(Collectors.joining(",")));
        rows.add(row);
        if (creep != null) {
            addDetail("  fast rate", List.of(NONE, NONE, digits(4, creep.fastRatePerSecond())));
        }
        AmplitudeDependence dependence = estimate.amplitudeDependence();
        if (dependence != null) {
            addDetail("  high amplitude", parameters(dependence.high()));
            addDetail("  low amplitude", parameters(dependence.low()));
        }
        estimate.modes().stream().skip(1).forEach(mode -> addDetail("+ mode", parameters(mode.oscillation())));
    }

    private void addDetail(String label, List<String> numbers) {
        List<String> row = new ArrayList<>(List.of("", "", label, ""));
        row.addAll(numbers);
        rows.add(row);
    }

    private static Equation equation(Estimate estimate) {
        AperiodicResponse creep = estimate.aperiodic();
        return creep == null
                ? Equation.of(estimate.mainMode().oscillation())
                : Equation.ofRates(creep.slowRatePerSecond(), creep.fastRatePerSecond());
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
